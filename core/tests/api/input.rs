//! Input as people type and paste it.

use polyzeta::{Chain, ErrorKind, Letter, Level, Number, Options, Sum};

use crate::support::{assert_same, assert_value, certified, refused};

#[test]
fn numbers_in_their_usual_spellings() {
    for (plain, spellings) in [
        (
            "3 + 2*I",
            &["3+2i", "3 + 2 j", "3 + I 2", "3+2ⅈ", "３＋２ｉ", "3 - -2i", "3 + sqrt(-4)"][..],
        ),
        (
            "9/4",
            &[
                "(3/2)^2",
                "1.5**2",
                "1.5²",
                "225e-2",
                "2.25E0",
                "22.5*^-1",
                ".225e+1",
                "9·2⁻²",
                "9 ÷ 4",
                "3 × 0.75",
                "3 − 3/4",
                "-(-3)^2/-4",
            ],
        ),
        ("2*Pi/3", &["2π/3", "2 pi/3", "(2)(PI)/3", "2/3 pi", "pi(1 - 1/3)"]),
        (
            "Sqrt[5]",
            &[
                "sqrt(5)",
                "SQRT[5]",
                "Sqrt(5)",
                "√5",
                "5^0.5",
                "2φ − 1",
                "exp(ln(5)/2)",
                "E^(Log[5]/2)",
            ],
        ),
        ("4 - 1/4", &["4 + -2^-2", "2^2^1 - 2^-2^1"]),
    ] {
        for spelling in spellings {
            assert_same(&format!("zeta({spelling})"), &format!("NMultipleZeta[{{{plain}}}]"));
        }
    }
}

#[test]
fn calls_in_their_usual_spellings() {
    for call in [
        "zeta(2,3,4)",
        "ζ(2, 3, 4)",
        "ZETA[2,3,4]",
        "Zeta[2,3,4]",
        "zeta([2,3,4])",
        "zeta({2,3,4});",
        "nmultiplezeta([2,3,4])",
        "\u{feff}In[10]:= NMultipleZeta[{2,\u{a0}3,\r\n\t4}, 10] ;\n",
        "NMultipleZeta[{2, 3, 4}, Method → “EulerMaclaurin”]",
        "Li([2,3,4], [1,1,1])",
        "NMultiplePolyBaseZeta[{2, 3/2, 4}, {n, n², {0, 1}}]",
        "NMultipleZeta[{{1, 1}, 3, 4}]",
    ] {
        assert_value(call, "0.06781184624");
    }
}

#[test]
fn short_names() {
    assert_value("zetastar(2,3,4)", "1.755290921");
    assert_value("ζ*(2,3,4)", "1.755290921");
    assert_value("Li([3,2],[-1/2,1/4])", "0.006791728023");
    assert_value("Listar([3,2],[-1/2,1/4])", "-0.1177277992");
    assert_value("polylog(2, 1/2)", "0.5822405265");
    assert_value("hurwitz(2, 1/2)", "4.934802201");
    assert_value("lerch(-1, 2, 1/2)", "3.663862377");
    assert_value("lerch(0, 2, 4)", "0.06250");
    assert_value("zeta(2, 1)", "1.202056903");
    assert_value("Zeta(2, 1)", "1.202056903");
    assert_value("Zeta[3]", "1.202056903");
    let error = refused("Zeta[2, 1/2]", ErrorKind::Syntax, "hurwitz(2, 1/2)");
    assert!(error.message.contains("zeta(2, 1/2)"));
}

#[test]
fn bases_as_lists_or_polynomials() {
    assert_value("NMultiplePolyBaseZeta[{2, 3}, {n^2 + n + 1, (n + 1)^2}]", "0.0005023069889");
    assert_value("NMultiplePolyBaseZeta[{2, 3}, {n(n + 1) + 1, [1, 2, 1]}]", "0.0005023069889");
    assert_value("NMultipleAffineZeta[{2, 3, 4}, {n + 1, 2n, 2 + 3n}]", "0.00001036151259");
    assert_value(
        "NMultipleAffineZeta[{{2}, 3, {4}}, {{{1, 1}}, {{0, 2}}, {2 + 3n}}]",
        "0.00001036151259",
    );
    refused("NMultipleAffineZeta[{2}, {n^2}]", ErrorKind::Invalid, "not an affine base");
    refused("NMultiplePolyBaseZeta[{2}, {1/n}]", ErrorKind::Invalid, "polynomial in n");
    refused("NMultiplePolyBaseZeta[{2}, {n^(1/2)}]", ErrorKind::Invalid, "polynomial in n");
    refused("zeta(n)", ErrorKind::Syntax, "only in a base");
}

#[test]
fn algebraic_colors_are_settled() {
    assert_same("Li(1, (1+sqrt(-3))/2)", "Li(1, exp(i pi/3))");
    assert_same("Li(1/2, (1+i)/sqrt(2))", "Li(1/2, exp(i pi/4))");
    let golden = "Li([1,1,1,1],[1/((1+sqrt(5))/2), (1+sqrt(5))/2, 1, (1+sqrt(-3))/2])";
    for call in [
        golden,
        "Li([1,1,1,1],[1/φ, φ, 1, (1+sqrt(-3))/2])",
        "Li([1,1,1,1],[φ - 1, φ, 1, (1+sqrt(-3))/2])",
    ] {
        assert!(certified(call, 20).re.starts_with("0.12858542026992476315"), "{call}");
    }
    refused("Li(1, sqrt(2) sqrt(8)/4)", ErrorKind::Divergent, "Re S₁ > 1");
    refused("Li(2, 1 + log(6) - log(2) - log(3))", ErrorKind::Undecidable, "modulus 1");
}

#[test]
fn a_base_may_vanish_where_that_is_harmless() {
    assert_value("NMultipleAffinePolyLog[{-2}, {1/2}, {n - 3}]", "3.000000000");
    assert_value("NMultipleAffinePolyLog[{-2}, {1/2}, {sqrt(2) (n - 3)}]", "6.000000000");
    assert_value("NMultipleAffineZeta[{2, 2}, {n - 1, n}]", "1.894065659");
    refused("NMultipleAffineZetaS[{2, 2}, {n - 1, n}]", ErrorKind::ZeroBase, "n = 1");
    refused("NMultipleAffineZeta[{2, 2}, {n - 2, n}]", ErrorKind::ZeroBase, "n = 2");
    refused("NMultiplePolyBaseZeta[{2}, {(n - pi)(n - 7)}]", ErrorKind::ZeroBase, "n = 7");
    refused("hurwitz(2, 0)", ErrorKind::ZeroBase, "base is 0");
}

#[test]
fn errors_name_their_cause_and_place() {
    for (call, kind, words, place) in [
        ("zetta(2)", ErrorKind::Syntax, "Did you mean zeta?", "zetta"),
        ("zeta(sqr(2))", ErrorKind::Syntax, "Did you mean sqrt?", "sqr"),
        ("ζ(𝜋, x)", ErrorKind::Syntax, "no constant called \"x\"", "x"),
        ("zeta(2 3)", ErrorKind::Syntax, "between two numbers", "3"),
        ("zeta(2, 3", ErrorKind::Syntax, "the end of the input", ""),
        ("zeta(2 % 3)", ErrorKind::Syntax, "\"%\"", "%"),
        ("zeta(3, 2/(1 - 1))", ErrorKind::Invalid, "divides by zero", "2/(1 - 1)"),
        ("zeta()", ErrorKind::Invalid, "at least one level", "zeta()"),
        ("zeta(1, 2)", ErrorKind::Divergent, "index order", "1"),
        ("zeta(3, -3/2)", ErrorKind::Divergent, "needs Re S₂ > 2, but Re S₂ = 3/2", "-3/2"),
        ("Li([2, 2], [1/2, 3])", ErrorKind::Divergent, "modulus 3/2 > 1", "3"),
        ("Li([3, 3], [exp(i/50), 2])", ErrorKind::Divergent, "modulus 2 > 1", "2"),
        ("  ", ErrorKind::Syntax, "empty", ""),
    ] {
        assert_eq!(&call[refused(call, kind, words).span.unwrap().bytes(call)], place);
    }
}

#[test]
fn a_decimal_comma_in_one_number_is_named() {
    for text in ["1,5", "2 + 0,5i", "(1,5)/2", "sqrt(1,5)"] {
        assert!(text.parse::<Number>().unwrap_err().message.contains("decimal comma"), "{text}");
    }
}

#[test]
fn typed_sums_match_text() {
    let number = |text: &str| text.parse::<Number>().unwrap();
    let levels = [
        Level::new(number("-1/2"), [Letter::power(3)]),
        Level::new(number("1/4"), [Letter::new([0, 1], 2)]),
    ];
    let evaluate = |sum: Sum| sum.evaluate(&Options::default());
    assert_eq!(evaluate(Sum::new(Chain::Star, levels)).unwrap().re, "-0.1177277992");
    assert_eq!(evaluate(Sum::zeta(Chain::Strict, [2, 3, 4])).unwrap().re, "0.06781184624");
    for levels in [vec![], vec![Level::new(1, [])], vec![Level::new(1, [Letter::new([0; 0], 2)])]] {
        assert_eq!(evaluate(Sum::new(Chain::Strict, levels)).unwrap_err().kind, ErrorKind::Invalid);
    }
}
