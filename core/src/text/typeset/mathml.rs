//! A layout as MathML Core. Each layout becomes exactly one element.

use super::layout::{Glyph, Layout, NEGATIVE, SLASH};

pub fn render(layout: &Layout) -> String {
    format!("<math>{}</math>", element(layout))
}

fn element(layout: &Layout) -> String {
    match layout {
        Layout::Number(digits) => token("mn", "", digits),
        Layout::Letter(glyph) => token("mi", "", &glyph.0.to_string()),
        Layout::Name(name) => token("mi", " mathvariant=\"normal\"", name),
        Layout::Operator(glyph @ (SLASH | NEGATIVE)) => {
            operator(" lspace=\"0\" rspace=\"0\"", *glyph)
        }
        Layout::Operator(glyph) => operator("", *glyph),
        Layout::Times(false) => "<mo>\u{2062}</mo>".into(),
        Layout::Times(true) => "<mo rspace=\"0.1667em\">\u{2062}</mo>".into(),
        Layout::Row(items) => parent("mrow", items),
        Layout::Fraction(lines) => parent("mfrac", &lines[..]),
        Layout::Scripts { base, below, above } => {
            let tag = match (below, above) {
                (Some(_), Some(_)) => "msubsup",
                (Some(_), None) => "msub",
                (None, Some(_)) => "msup",
                (None, None) => "mrow",
            };
            parent(tag, [base].into_iter().chain(below).chain(above).map(Box::as_ref))
        }
        Layout::Root(radicand) => parent("msqrt", [radicand.as_ref()]),
        Layout::Fenced(brackets, inner) => {
            let size = if inner.is_tall() { "" } else { " stretchy=\"false\"" };
            let [open, close] = brackets.map(|bracket| operator(size, bracket));
            format!("<mrow>{open}{}{close}</mrow>", element(inner))
        }
        Layout::Sigma { below, above: None } => {
            format!("<munder><mo>∑</mo>{}</munder>", element(below))
        }
        Layout::Sigma { below, above: Some(above) } => {
            format!("<munderover><mo>∑</mo>{}{}</munderover>", element(below), element(above))
        }
    }
}

fn parent<'a>(tag: &str, children: impl IntoIterator<Item = &'a Layout>) -> String {
    format!("<{tag}>{}</{tag}>", children.into_iter().map(element).collect::<String>())
}

fn operator(attributes: &str, glyph: Glyph) -> String {
    token("mo", attributes, &glyph.0.to_string())
}

fn token(tag: &str, attributes: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<{tag}{attributes}>{text}</{tag}>")
}
