//! Any expression of the text language as a term.

use super::call;
use super::layout::{
    ARROW, AT_LEAST, AT_MOST, BARS, COMMA, CURLY, GREATER, Glyph, LESS, Layout, QUESTIONED, ROUND,
};
use super::term::{Binding, Term};
use crate::text::syntax::{Expr, FUNCTIONS, Function, Node, Symbol, name_of};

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
            Symbol::Catalan => Layout::Letter(Glyph('G', "G")),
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
                Function::Abs => Term::atom(argument.layout().fenced(BARS)),
                _ => {
                    // log(2)² could be read as the logarithm of a square.
                    let name = Layout::Name(name_of(&FUNCTIONS, function).into());
                    Term::Set(applied(name, argument.layout()).layout(), Binding::Power)
                }
            }
        }
        Node::List(items) => Term::atom(listed(items).fenced(CURLY)),
        Node::Call(name, _, arguments) => call::term(expr, name, arguments)
            .unwrap_or_else(|| applied(Layout::Name(name.clone()), listed(arguments))),
        Node::Variable(name) => Term::atom(variable(name)),
        Node::Factorial(argument) => Term::Set(
            Layout::Row(vec![
                term(argument, index).within(Binding::Atom),
                Layout::Letter(Glyph('!', "!")),
            ]),
            Binding::Power,
        ),
        Node::Chain(operands, relations) => {
            let signs = relations.iter().map(|&relation| {
                Layout::Operator([QUESTIONED, GREATER, AT_LEAST, LESS, AT_MOST][relation as usize])
            });
            let rest = signs
                .zip(&operands[1..])
                .flat_map(|(sign, operand)| [sign, term(operand, index).layout()]);
            Term::Set(
                Layout::Row(
                    std::iter::once(term(&operands[0], index).layout()).chain(rest).collect(),
                ),
                Binding::Sum,
            )
        }
        Node::Word(word) => Term::atom(Layout::Name(word.clone())),
        Node::Rule(name, value) => {
            let sides = [name, value].map(|side| term(side, index).layout());
            Term::Set(Layout::joined(sides, ARROW), Binding::Sum)
        }
    }
}

/// A function with its arguments. It may be the base of a power, as in ζ(3)².
pub fn applied(name: Layout, arguments: Layout) -> Term {
    Term::atom(Layout::Row(vec![name, arguments.fenced(ROUND)]))
}

/// `n1`, `n_1` and `n₁` are all written n₁.
fn variable(name: &str) -> Layout {
    let (letters, rest) =
        name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let lowered = |c: char| {
        if ('₀'..='₉').contains(&c) {
            char::from(b'0' + (u32::from(c) - 0x2080) as u8)
        } else {
            c
        }
    };
    match rest.trim_start_matches('_').chars().map(lowered).collect::<String>() {
        digits if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Layout::Variable(letters.into()).subscripted(Layout::Number(digits))
        }
        _ => Layout::Variable(name.into()),
    }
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
