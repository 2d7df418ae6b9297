//! Values at the edges: zero, tiny, huge, cancelling, or on a rounding boundary.

use polyzeta::{ErrorKind, Status};

use crate::support::{assert_same, assert_value, certified, decimal, refused, result};

#[test]
fn a_zero_color_gives_exactly_zero() {
    let zero = certified("Li([1, 1], [5, 0])", 10);
    assert_eq!((zero.re.as_str(), zero.im.as_str(), zero.radius.as_deref()), ("0", "0", Some("0")));
}

#[test]
fn a_sum_that_cancels_to_zero_says_so() {
    // Σ (n − 2) / 2ⁿ = 0, and its largest term is 1/2.
    for method in ["DirectTail", "EulerMaclaurin"] {
        let zero = result(
            &format!("NMultipleAffinePolyLog[{{-1}}, {{1/2}}, {{n - 2}}, Method -> {method}]"),
            15,
        );
        assert_eq!((zero.status, zero.re.as_str()), (Status::ContainsZero, "0"));
        assert!(decimal(&zero.radius.unwrap()) <= decimal("1e-30"));
    }
}

#[test]
fn cancellation_raises_the_precision() {
    assert_value(
        "NMultipleAffinePolyLog[{-1}, {1/2}, {n - 2 + 10^-25}]",
        "1.0000000000000000000e-25",
    );
    let eta = certified("Li(1/2 + 14.134725141734693790457251983562i, -1)", 30);
    assert!(eta.re.ends_with("e-31") || eta.im.ends_with("e-31"), "{eta}");
}

#[test]
fn tiny_and_huge_values_have_full_relative_precision() {
    assert_value("Li(2, 10^-500)", "1.000000000e-500");
    assert_value("zeta(1000, 1000)", "9.332636185e-302");
    assert_value("zeta(10^9, 2)", "2.167797968e-301029996");
    assert_value("zeta(2, 10^9)", "0.6449340668");
    assert_value("Li(-200, 1/2)", "7.779845456e406");
    assert_value("zeta(1 + 10^-100)", "1.000000000e100");
}

#[test]
fn the_last_digit_is_the_nearest_even_beside_a_tie() {
    // Σ c / 2ⁿ = c
    assert_value("NMultiplePolyBasePolyLog[{-1}, {1/2}, {0.12345 + 10^-11}]", "0.1235");
    assert_value("NMultiplePolyBasePolyLog[{-1}, {1/2}, {0.12345 - 10^-11}]", "0.1234");
    assert_eq!(certified("NMultiplePolyBasePolyLog[{-1}, {1/2}, {0.12345}]", 4).digits, 4);
}

#[test]
fn far_shifts_of_every_kind() {
    // Removing one term moves a shift by one; the two sums take different routes.
    for (z, s, a) in [
        ("1", "5/2 + i", "10^30 i + 3"),
        ("exp(i/10^9)", "1/2", "1/3"),
        ("1 - 10^-10", "-3/2", "10^10"),
        ("-1", "5/2", "1/2 - 10^12"),
    ] {
        let whole = format!("lerch({z}, {s}, {a})");
        assert_same(&whole, &format!("({a})^-({s}) + ({z}) lerch({z}, {s}, {a} + 1)"));
    }
    // Σ over all integers of (n + 1/2)^−2 is π².
    assert_same("hurwitz(2, 1/2 - 10^12) + hurwitz(2, 1/2 + 10^12)", "pi^2");
    // The stuffle product of a far level and an ordinary one, and of two different shifts.
    for other in ["n", "n + 10^9"] {
        let sum = |exponents: &str, bases: &str| {
            format!("NMultipleAffineZeta[{{{exponents}}}, {{{bases}}}]")
        };
        let (far, near) = (format!("n + 10^15, {other}"), format!("{other}, n + 10^15"));
        let parts =
            [sum("5/2, 2", &far), sum("2, 5/2", &near), sum("{5/2, 2}", &format!("{{{far}}}"))];
        assert_same(
            &parts.join(" + "),
            &format!("{} {}", sum("5/2", "n + 10^15"), sum("2", other)),
        );
    }
}

#[test]
fn what_is_out_of_reach_names_its_cause() {
    for (call, cause) in [
        ("hurwitz(2 + 10^9 i, 1)", "An exponent has modulus"),
        ("hurwitz(2, 10^400)", "a base has a root"),
        ("Li(3/2, 1 - 10^-400)", "near 1"),
        ("Li(1/2, exp(i/10^400))", "near 1"),
    ] {
        let partial = result(call, 30);
        assert!(
            partial.limit.as_ref().is_some_and(|limit| limit.message.contains(cause)),
            "{partial}"
        );
    }
    refused("lerch(-1, 1/2, 10^400)", ErrorKind::Limit, "a base has a root");
}
