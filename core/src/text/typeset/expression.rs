//! Any expression of the text language as a term.

use super::layout::{ARROW, COMMA, CURLY, Glyph, Layout, ROUND};
use super::term::{Binding, Term};
use crate::text::syntax::{Expr, Function, Node, Symbol};

pub const N: Layout = Layout::Letter(Glyph('n', "n"));
pub const E: Layout = Layout::Letter(Glyph('e', "e"));

/// `expr`, with `index` in place of n.
pub fn term(expr: &Expr, index: &Layout) -> Term {
    let part = |(flag, expr): &(bool, Expr)| (*flag, term(expr, index));
    let listed =
        |items: &[Expr]| Layout::joined(items.iter().map(|item| term(item, index).layout()), COMMA);
    match &expr.node {
        Node::Number(text) => decimal(text),
        Node::Symbol(symbol) => Term::atom(match symbol {
            Symbol::I => Layout::Letter(Glyph('i', "i")),
            Symbol::Pi => Layout::Letter(Glyph('π', "\\pi")),
            Symbol::E => E,
            Symbol::Phi => Layout::Letter(Glyph('φ', "\\varphi")),
            Symbol::Index => index.clone(),
        }),
        Node::Sum(terms) => Term::sum(terms.iter().map(part)),
        Node::Product(factors) => Term::product(factors.iter().map(part)),
        Node::Power(base, exponent) => term(base, index).power(term(exponent, index)),
        Node::Function(function, argument) => {
            let argument = term(argument, index);
            match function {
                Function::Sqrt => Term::Root(Box::new(argument)),
                Function::Exp => Term::atom(E).power(argument),
                Function::Log => applied("log", argument.layout()),
            }
        }
        Node::List(items) => Term::atom(listed(items).fenced(CURLY)),
        Node::Call(name, _, arguments) => applied(name, listed(arguments)),
        Node::Word(word) => Term::atom(Layout::Name(word.clone())),
        Node::Rule(name, value) => {
            let sides = [name, value].map(|side| term(side, index).layout());
            Term::Set(Layout::joined(sides, ARROW), Binding::Sum)
        }
    }
}

fn applied(name: &str, arguments: Layout) -> Term {
    Term::Set(Layout::Row(vec![Layout::Name(name.into()), arguments.fenced(ROUND)]), Binding::Power)
}

/// `2.5e-3` is written 2.5 · 10⁻³, and `.5` is written 0.5.
fn decimal(text: &str) -> Term {
    let plain = |digits: &str| {
        let zero = if digits.starts_with('.') { "0" } else { "" };
        Term::atom(Layout::Number(format!("{zero}{}", digits.trim_end_matches('.'))))
    };
    let Some((mantissa, power)) = text.split_once('e') else { return plain(text) };
    let power = Term::sum([(power.starts_with('-'), plain(power.trim_start_matches('-')))]);
    Term::product([(false, plain(mantissa)), (false, Term::integer(10).power(power))])
}
