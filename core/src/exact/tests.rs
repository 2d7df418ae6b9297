use dashu_int::IBig;
use fastrand::Rng;

use super::{Number, Polynomial, Undecided};
use crate::testing::{cases, number, pick};

#[test]
fn equal_numbers_are_proved_equal() {
    for (a, b) in [
        ("sqrt(2) sqrt(3)", "sqrt(6)"),
        ("sqrt(5 + 2 sqrt(6))", "sqrt(2) + sqrt(3)"),
        ("((1 + sqrt(-3))/2)^6", "1"),
        ("(1 + sqrt(-3))/2", "exp(i pi/3)"),
        ("(1 + i)/sqrt(2)", "(-1)^(1/4)"),
        ("phi^2", "phi + 1"),
        ("1 + exp(2 pi i/5) + exp(4 pi i/5) + exp(6 pi i/5) + exp(8 pi i/5)", "0"),
        ("(-8)^(1/3)", "1 + sqrt(3) i"),
        ("(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3)", "1"),
        ("exp(i) exp(2i)", "exp(3i)"),
        ("exp(i pi/10^30)^(10^30)", "-1"),
        ("e^(2 log(3))", "9"),
        ("log(e^3)", "3"),
        ("log(-1)", "i pi"),
        ("log(exp(4i))", "log(exp(2i)^2)"),
        ("sqrt(pi)^2", "pi"),
        ("(pi^2 - 1)/(pi - 1)", "pi + 1"),
        ("i^i", "exp(-pi/2)"),
        ("2^0.001 * 3^0.001", "3^0.001 * 2^0.001"),
        ("0.1 + 0.2", "3/10"),
    ] {
        assert_eq!(number(a).equals(&number(b)), Ok(true), "{a} = {b}");
    }
}

#[test]
fn near_misses_are_told_apart() {
    for (a, b) in [
        ("sqrt(10^200 + 1)", "10^100"),
        ("sqrt(10^200 + 1)", "10^100 + 1/(2*10^100)"),
        ("((1 + sqrt(2))^301 + (1 - sqrt(2))^301)", "(1 + sqrt(2))^301"),
        ("exp(pi sqrt(163))", "640320^3 + 744"),
        ("exp(10^-300)", "1 + 10^-300"),
        ("exp(2 pi i/10^50)", "1"),
        ("sqrt(exp(4i))", "exp(2i)"),
        ("sqrt(-1 - 10^-80 i)", "sqrt(-1 + 10^-80 i)"),
        ("sqrt((1 - sqrt(2))^2)", "1 - sqrt(2)"),
    ] {
        assert_eq!(number(a).equals(&number(b)), Ok(false), "{a} ≠ {b}");
    }
}

#[test]
fn what_cannot_be_proved_is_not_guessed() {
    assert_eq!(number("log(6)").equals(&number("log(2) + log(3)")), Err(Undecided));
}

#[test]
fn unit_moduli_are_settled() {
    for text in [
        "exp(i)",
        "2^i",
        "(pi + i)/(pi - i)",
        "exp(i/10^9)",
        "(3 + 4i)/5",
        "sqrt((3 + 4i)/5)",
        "(sqrt(2) + i sqrt(7))/3",
        "exp(2 pi i/1000003)",
    ] {
        assert_eq!(number(text).norm().equals(&1.into()), Ok(true), "{text}");
    }
}

#[test]
fn balls_are_accurate_through_cancellation() {
    for text in [
        "exp(10^-60) - 1",
        "sqrt(10^200 + 1) - 10^100",
        "log(1 + 10^-90)",
        "1/(pi - 3.14159265358979323846264338327950288)",
    ] {
        assert!(number(text).ball(100).accuracy() >= 99.0, "{text}");
    }
}

#[test]
fn roots_and_signs_agree_with_a_scan() {
    let mut rng = Rng::with_seed(1);
    for _ in cases(300) {
        let scale = number(pick(&mut rng, &["1", "-1", "1/3", "sqrt(2)"]));
        let mut polynomial = Polynomial(vec![scale]);
        for _ in 0..rng.u8(1..6) {
            let root = Number::ratio(rng.i32(-10..40), rng.u8(1..4));
            polynomial = polynomial.mul(&Polynomial(vec![root.neg(), 1.into()]));
        }
        polynomial.0[0] = polynomial.0[0].plus(pick(&mut rng, &[0, 0, 0, 1, -2]));
        let first = rng.i32(1..4);
        let sign = |n: &i32| polynomial.at(&(*n).into()).sign().unwrap();
        let root = (first..60).find(|n| sign(n).is_eq());
        assert_eq!(
            polynomial.first_integer_root(&first.into()).unwrap(),
            root.map(IBig::from),
            "{polynomial:?}"
        );
        let negative = sign(&60).is_lt();
        let since = (first..60).rfind(|n| sign(n).is_lt() != negative).map_or(first, |n| n + 1);
        assert_eq!(
            polynomial.final_sign(&first.into()).unwrap(),
            (negative, since.into()),
            "{polynomial:?}"
        );
    }
}
