use polyzeta::Options;

use super::{Field, Form, blame};
use crate::model::evaluated;
use crate::model::request::rules;

fn rewritten(text: &str) -> String {
    Form::read(text).unwrap().write(&rules(text)).unwrap()
}

#[test]
fn the_form_writes_the_shortest_call() {
    for (text, expected) in [
        ("NMultipleZetaS[{2, 3}]", "zetastar(2, 3)"),
        ("NMultiplePolyLog[{2}, {Exp[I]}]", "Li(2, Exp[I])"),
        ("Li([2, 1], [1, 1])", "zeta(2, 1)"),
        ("NMultipleAffinePolyLogS[{2, 1}, {-1, 1}, {{0, 1}, n}]", "Listar([2, 1], [-1, 1])"),
        ("NMultipleZeta[{3}, 12, MaxN -> 9]", r#"zeta(3, "Digits" -> 12, "MaxN" -> 9)"#),
        (
            "NMultiplePolyBaseZeta[{{1, 2}}, {{{-1, 2}, {1 - i, -(1 + i), 1/2}}}]",
            "NMultiplePolyBaseZeta[{{1, 2}}, {{2n - 1, 1/2*n^2 - (1 + i)*n + (1 - i)}}]",
        ),
    ] {
        assert_eq!(rewritten(text), expected);
    }
}

#[test]
fn every_reference_sum_keeps_its_value_through_the_form() {
    let cases = include_str!("../../../../tests/cases/values.jsonl").lines().map(|line| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["call"].as_str().unwrap().into()
    });
    let others = ["hurwitz(2, 1/3)", "lerch(-1/2, 2 + i, 1 + pi)", "ζ(2², 𝜋)", "zeta({{1, 2}, 1})"];
    for text in cases.chain(others.map(String::from)) {
        let written = rewritten(&text);
        let [before, after] = [&text, &written].map(|text| evaluated(text, 8));
        assert_eq!((before.re, before.im), (after.re, after.im), "{text} became {written}");
        assert_eq!(Form::read(&written), Form::read(&text));
    }
}

#[test]
fn a_field_never_becomes_two_items() {
    for field in [Field::Exponent(0, 0), Field::Color(1), Field::Base(1, 0)] {
        for (typed, cause) in [
            ("2,5", "decimal comma"),
            ("1，5n", "decimal comma"),
            ("2, i", "Expected the end"),
            ("{2, 5}", "a list"),
            ("2), (3", "Expected the end"),
            ("MaxN -> 3", "Expected the end"),
            (" ", "Give"),
        ] {
            let mut form = Form::read("zeta(2, 1)").unwrap();
            form.set(field, typed.into());
            let fault = form.write(&[]).unwrap_err();
            assert_eq!(fault.field, Some(field));
            assert!(fault.message.contains(cause), "{typed}: {}", fault.message);
            assert_eq!(form.faults(), [fault]);
        }
    }
}

#[test]
fn what_surrounds_an_expression_stays_out_of_the_call() {
    let mut form = Form::default();
    form.set(Field::Exponent(0, 0), " In[1]:= (2 + 𝑖); ".into());
    assert_eq!(form.write(&[]).unwrap(), "zeta((2 + 𝑖))");
}

#[test]
fn a_refusal_is_traced_to_its_field_or_level() {
    for (text, level, field) in [
        ("zeta(2, -1)", 1, Some(Field::Exponent(1, 0))),
        ("Li([𝜋, 𝜋], [1, 1/0])", 1, Some(Field::Color(1))),
        ("NMultiplePolyBaseZeta[{{2, 2}}, {{n, n - 3}}]", 0, Some(Field::Base(0, 1))),
        ("NMultiplePolyBaseZeta[{{1/2, 1/2}}, {{n, n + 1}}]", 0, None),
        ("hurwitz(2, -1)", 0, Some(Field::Base(0, 0))),
    ] {
        let error = polyzeta::evaluate(text, &Options::default()).unwrap_err();
        let fault = blame(text, &error).unwrap();
        assert_eq!((fault.level, fault.field), (level, field), "{text}");
        assert!(error.message.starts_with(&fault.message) && fault.message.ends_with('.'));
    }
}
