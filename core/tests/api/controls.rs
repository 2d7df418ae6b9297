//! Methods, the paper's controls and the certificate.

use std::ops::ControlFlow;

use polyzeta::{Certificate, ErrorKind, Method, Options, Status, evaluate, evaluate_with};

use crate::support::{Disc, assert_value, certified, decimal, refused, result};

const AFFINE: &str = "NMultipleAffineZeta[{2, 3, 4}, {{1, 1}, {0, 2}, {2, 3}}";

fn certificate(options: &str) -> Certificate {
    certified(&format!("{AFFINE}, {options}]"), 20).certificate.unwrap()
}

#[test]
fn the_papers_calls_with_options_run_as_printed() {
    let fixed = "In[22]:= NMultipleZeta[{3, 1, 2}, 12, Method -> \"EulerMaclaurin\",\n  \"StartR\" -> 4, \"MaxR\" -> 4, \"StartK\" -> 1, \"MaxK\" -> 1]";
    assert_value(fixed, "0.0792213975652");
    let orders = certified(fixed, 10).certificate.unwrap();
    assert_eq!(
        (orders.r, orders.k, orders.method_selection.as_str()),
        (Some(4), Some(1), "explicit")
    );

    let text =
        certified(&format!("In[23]:= {AFFINE}, 10,\n  \"ReturnCertificationData\" -> True]"), 99)
            .to_string();
    assert!(text.starts_with("0.00001036151259 ± "), "{text}");
    for key in [
        "N",
        "R",
        "K",
        "Depth",
        "WorkingPrecision",
        "Branch",
        "Certification",
        "SelectedMethod",
        "MethodSelection",
        "Level 3",
        "RoundOff",
    ] {
        assert!(text.contains(&format!("\n  {key} ")), "{key} in {text}");
    }
}

#[test]
fn each_control_has_its_effect() {
    let plain = certificate("Method -> Automatic");
    assert!(certificate("StartN -> 777").n >= 777 && plain.n < 777);
    assert!(certificate("StartR -> 60").r >= Some(60) && plain.r < Some(60));
    assert!(certificate("StartK -> 40").k >= Some(40) && plain.k < Some(40));
    assert!(certificate("MaxN -> 14").n <= 14 && plain.n > 14);
    for options in ["MaxR -> 7", "MaxK -> 4"] {
        let starved = certificate(options);
        assert!(starved.r <= Some(7) && starved.k <= Some(4) && starved.n > plain.n);
    }
    assert!(
        certificate("GuardDigits -> 60").working_precision >= 80 && plain.working_precision < 50
    );
    let budget = certificate("SafetyDigits -> 30").error_budget.unwrap();
    assert!(decimal(&budget.truncation) + decimal(&budget.round_off) < decimal("1e-54"));
    assert!(decimal(&plain.error_budget.unwrap().truncation) > decimal("1e-40"));
    certificate("GuardDigits -> 0, SafetyDigits -> 0, MaxN -> Infinity, StartN -> Automatic");
    assert_eq!(certified("zeta(2, ReturnCertificationData -> False)", 5).certificate, None);
    assert!(!certified("zeta(2)", 5).to_string().contains('\n'));
}

#[test]
fn the_call_wins_over_outside_options() {
    let mut options = Options::digits(40);
    options.method = Some(Method::CrudeSum);
    let result = evaluate("NMultipleZeta[{3}, 5, Method -> \"EulerMaclaurin\"]", &options).unwrap();
    assert_eq!((result.re.as_str(), result.method), ("1.2021", Method::EulerMaclaurin));
}

#[test]
fn a_maximum_gives_the_best_ball_and_is_named() {
    let truth = Disc::of(&certified(&format!("{AFFINE}]"), 120));
    for (options, name) in [
        ("MaxN -> 12", "MaxN"),
        ("MaxK -> 1", "MaxK"),
        ("MaxR -> 2", "MaxR"),
        ("Method -> DirectTail, MaxN -> 5000", "MaxN"),
        ("Method -> DirectTail", "MaxN"),
    ] {
        let partial = result(&format!("{AFFINE}, {options}]"), 100);
        assert!(
            partial.status == Status::Partial && (2..100).contains(&partial.digits),
            "{options}: {partial}"
        );
        assert!(Disc::of(&partial).meets(&truth));
        let limit = partial.limit.unwrap();
        assert!(limit.name == name && limit.message.contains(name), "{options}: {limit:?}");
    }
    let hopeless = result(&format!("{AFFINE}, MaxN -> 1]"), 10);
    assert!(hopeless.status == Status::Partial && Disc::of(&hopeless).meets(&truth));
}

#[test]
fn limit_is_for_when_no_ball_can_be_proved() {
    refused("lerch(-1, 1/2, -100.5, MaxN -> 20)", ErrorKind::Limit, "MaxN = 20");
    refused("Li(-30, 1/2, Method -> EulerMaclaurin, MaxK -> 2)", ErrorKind::Limit, "MaxK = 2");
    assert_eq!(certified("Li(-30, 1/2, MaxK -> 2)", 10).method, Method::DirectTail);
}

#[test]
fn automatic_picks_by_cost() {
    assert_eq!(certified("lerch(1/9, 2, 1/3)", 300).method, Method::DirectTail);
    assert_eq!(certified("zeta(5/2, 3/2)", 30).method, Method::EulerMaclaurin);
    assert_eq!(certified("zeta(400.5)", 30).method, Method::DirectTail);
}

#[test]
fn the_direct_tail_needs_absolute_convergence() {
    assert_value("zetastar(4, 1, 1, Method -> DirectTail)", "1.16");
    assert_value("Li([3, 1], [-1, -1], Method -> DirectTail)", "-0.118");
    assert_value("Li([1, 2], [1/4, 2], Method -> DirectTail)", "0.0832272637452095");
    assert_eq!(
        refused("Li(1, -1, Method -> DirectTail)", ErrorKind::Method, "cancellation").level,
        Some(1)
    );
    assert_eq!(
        refused("Li([2, -3/2], [1, -1], Method -> DirectTail)", ErrorKind::Method, "cancellation")
            .level,
        Some(2)
    );
}

#[test]
fn the_crude_sum_is_10000_terms_and_uncertified() {
    let crude = result("zeta(2, Method -> CrudeSum)", 12);
    // π²/6 − 1/N + 1/2N² − 1/6N³
    assert_eq!(
        (crude.status, crude.re.as_str(), crude.radius),
        (Status::Uncertified, "1.64483407185", None)
    );
    assert_eq!(
        result("Li([2, 2], [1/3, 3], Method -> CrudeSum)", 10).certificate.unwrap().n,
        10_000
    );
    assert_eq!(result("Li([1, 2], [1/4, 2], Method -> CrudeSum)", 10).re, "0.08322726375");
    assert_eq!(result("zeta(2, Method -> CrudeSum)", 50).digits, 15);
    refused("zeta(1, Method -> CrudeSum)", ErrorKind::Divergent, "diverges");
}

#[test]
fn the_certificate_describes_the_sum() {
    let result = certified(
        "NMultiplePolyBasePolyLogS[{{1/2, 1}, 3/2, 1}, {-1, 1, i/2}, {{n^2 + 1, n - i}, n, 2n + 1}]",
        20,
    );
    let certificate = result.certificate.unwrap();
    assert_eq!((certificate.depth, &certificate.level_letter_counts[..]), (3, &[2, 1, 1][..]));
    assert_eq!(certificate.degrees, [vec![2, 1], vec![1], vec![1]]);
    assert_eq!(certificate.coefficient_domain, "complex");
    let statements: Vec<_> =
        certificate.convergence.iter().map(|test| test.statement.as_str()).collect();
    assert_eq!(
        statements,
        ["|X₁| = 1 and Re S₁ = 2 > Q₁ = 0", "|X₂| = 1 and Re S₂ = 7/2 > Q₂ = 1", "|X₃| = 1/2 < 1"]
    );
    let budget = certificate.error_budget.unwrap();
    let total =
        decimal(&budget.truncation) + decimal(&budget.round_off) + decimal(&budget.printing);
    let radius = decimal(&result.radius.unwrap());
    assert!(total <= &radius * decimal("1.1") && radius <= total * decimal("1.1"));
}

#[test]
fn bad_options_are_named() {
    refused("zeta(2, MaxM -> 3)", ErrorKind::Syntax, "Did you mean MaxN?");
    refused("zeta(2, Method -> Fast)", ErrorKind::Invalid, "euler-maclaurin");
    refused("zeta(2, StartN -> 9, MaxN -> 3)", ErrorKind::Invalid, "StartN = 9 is above MaxN = 3");
    refused("zeta(2, MaxK -> 0)", ErrorKind::Invalid, "at least 1");
    refused("NMultipleZeta[{2}, 2.5]", ErrorKind::Invalid, "whole number");
    refused("NMultipleZeta[{2}, 0]", ErrorKind::Invalid, "at least 1");
}

#[test]
fn progress_rises_and_can_cancel() {
    let mut fractions = Vec::new();
    let outcome = evaluate_with("zeta(5/2, 3/2)", &Options::digits(3000), |progress| {
        fractions.push(progress.fraction);
        if fractions.len() < 5 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(outcome.unwrap_err().kind, ErrorKind::Cancelled);
    assert!(fractions.len() == 5 && fractions.is_sorted() && fractions[4] < 1.0);
}
