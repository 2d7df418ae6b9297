//! A call within a formula, under its usual symbol where it has one.

use super::expression::{N, applied, term as any};
use super::layout::{COMMA, EQUAL, Glyph, INFINITY, Layout, ROUND};
use super::series::series;
use super::term::{Binding, Term};
use crate::sum::Chain;
use crate::text::harmonic::is_harmonic;
use crate::text::outline::{LevelOutline, Outline, outline_of};
use crate::text::range::{Range, is_sum};
use crate::text::syntax::{Expr, Node, Symbol, split_settings};

const ZETA: Layout = Layout::Letter(Glyph('ζ', "\\zeta"));
const STAR: Layout = Layout::Letter(Glyph('⋆', "\\star"));

fn listed<'a>(items: impl IntoIterator<Item = &'a Expr>) -> Layout {
    Layout::joined(items.into_iter().map(|item| any(item, &N).layout()), COMMA)
}

/// `None` for a call that is unknown or ill formed.
pub fn term(call: &Expr, name: &str, arguments: &[Expr]) -> Option<Term> {
    match split_settings(arguments).0 {
        [range, summand] if is_sum(name) => sigma(range, summand),
        [count, rest @ ..] if is_harmonic(name) && rest.len() <= 2 => Some(harmonic(count, rest)),
        [value] if name.eq_ignore_ascii_case("closedform") => Some(any(value, &N)),
        _ => outline_of(call)
            .ok()
            .map(|outline| symbol(&outline).unwrap_or_else(|| series(&outline))),
    }
}

fn sigma(range: &Expr, summand: &Expr) -> Option<Term> {
    let (read, mut indices) = (Range::of(range).ok()?, range.children());
    let (below, above) =
        match (&read.weak[..], indices.find(|operand| matches!(operand.node, Node::Variable(_)))) {
            ([true], Some(index)) => {
                let start =
                    Layout::joined([index, read.bound].map(|side| any(side, &N).layout()), EQUAL);
                (start, Some(Box::new(Layout::Letter(INFINITY))))
            }
            _ => (any(range, &N).layout(), None),
        };
    let row = vec![
        Layout::Sigma { below: Box::new(below), above },
        any(summand, &N).within(Binding::Quotient),
    ];
    Some(Term::Set(Layout::Row(row), Binding::Quotient))
}

/// Hₙ, with its order in brackets above and its color after it.
fn harmonic(count: &Expr, rest: &[Expr]) -> Term {
    let symbol = Layout::Letter(Glyph('H', "H")).subscripted(any(count, &N).layout());
    match rest {
        [] => Term::atom(symbol),
        [order] => Term::Set(symbol.raised(listed([order]).fenced(ROUND)), Binding::Power),
        [order, color @ ..] => applied(symbol.raised(listed([order]).fenced(ROUND)), listed(color)),
    }
}

/// ζ or Li, for a sum whose every level is one power of the index.
fn symbol(outline: &Outline) -> Option<Term> {
    fn exponent(level: &LevelOutline) -> Option<&Expr> {
        match &level.letters[..] {
            [letter] if letter.base.node == Node::Symbol(Symbol::Index) => Some(&letter.exponent),
            _ => None,
        }
    }
    let exponents = listed(outline.levels.iter().map(exponent).collect::<Option<Vec<_>>>()?);
    let starred =
        |symbol: Layout| if outline.chain == Chain::Star { symbol.raised(STAR) } else { symbol };
    Some(
        match outline.levels.iter().map(|level| level.color.as_ref()).collect::<Option<Vec<_>>>() {
            Some(colors) => {
                applied(starred(Layout::Name("Li".into()).subscripted(exponents)), listed(colors))
            }
            None => applied(starred(ZETA), exponents),
        },
    )
}
