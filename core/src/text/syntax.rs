//! The tree that the parser builds, and its plain spelling.

use std::fmt;

use crate::error::Span;
pub use crate::function::Function;

/// An expression and its place in the input.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// What it is.
    pub node: Node,
    /// Where it stands, with any round brackets around it.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// An unsigned decimal, such as `12`, `0.5` or `2.5e-3`.
    Number(String),
    /// A named constant, or the index.
    Symbol(Symbol),
    /// Terms, each with whether it is subtracted. `-x` is a sum of one term.
    Sum(Vec<(bool, Expr)>),
    /// Factors, each with whether it divides. The first never does.
    Product(Vec<(bool, Expr)>),
    /// A base and its exponent.
    Power(Box<Expr>, Box<Expr>),
    /// An elementary function of one argument.
    Function(Function, Box<Expr>),
    /// `x!`.
    Factorial(Box<Expr>),
    /// An index of a `sum`.
    Variable(String),
    /// Operands, and the relations between them: `n > m >= 1`, or `a == b`.
    Chain(Vec<Expr>, Vec<Relation>),
    /// `{a, b}` or `[a, b]`.
    List(Vec<Expr>),
    /// Any other name with arguments, and whether its brackets are square.
    Call(String, bool, Vec<Expr>),
    /// Any other name, or a quoted string.
    Word(String),
    /// `name -> value`.
    Rule(Box<Expr>, Box<Expr>),
}

/// A name that stands for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// The imaginary unit.
    I,
    /// π.
    Pi,
    /// The base of natural logarithms.
    E,
    /// The golden ratio.
    Phi,
    /// Catalan's constant, which is a sum and so not an exact number.
    Catalan,
    /// The index n of a base.
    Index,
}

/// How two neighbors in a chain compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each has its usual name")]
pub enum Relation {
    Equal,
    Greater,
    AtLeast,
    Less,
    AtMost,
}

/// Names, in either letter case. The first for a value is the one that is printed.
pub const SYMBOLS: [(&str, Symbol); 10] = [
    ("i", Symbol::I),
    ("j", Symbol::I),
    ("ⅈ", Symbol::I),
    ("pi", Symbol::Pi),
    ("e", Symbol::E),
    ("ⅇ", Symbol::E),
    ("phi", Symbol::Phi),
    ("goldenratio", Symbol::Phi),
    ("Catalan", Symbol::Catalan),
    ("n", Symbol::Index),
];

pub const FUNCTIONS: [(&str, Function); 29] = [
    ("sqrt", Function::Sqrt),
    ("exp", Function::Exp),
    ("log", Function::Log),
    ("ln", Function::Log),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("asin", Function::Asin),
    ("arcsin", Function::Asin),
    ("acos", Function::Acos),
    ("arccos", Function::Acos),
    ("atan", Function::Atan),
    ("arctan", Function::Atan),
    ("asinh", Function::Asinh),
    ("arcsinh", Function::Asinh),
    ("acosh", Function::Acosh),
    ("arccosh", Function::Acosh),
    ("atanh", Function::Atanh),
    ("arctanh", Function::Atanh),
    ("abs", Function::Abs),
    ("re", Function::Re),
    ("real", Function::Re),
    ("im", Function::Im),
    ("imag", Function::Im),
    ("conj", Function::Conj),
    ("conjugate", Function::Conj),
];

pub fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0.eq_ignore_ascii_case(name)).map(|entry| entry.1)
}

pub fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: &T) -> &'static str {
    table.iter().find(|entry| entry.1 == *value).map_or("", |entry| entry.0)
}

/// The arguments of a call without the options at their end, and those as name and value.
pub fn split_settings(arguments: &[Expr]) -> (&[Expr], Vec<(Expr, Expr)>) {
    let rule = |argument: &Expr| match &argument.node {
        Node::Rule(name, value) => Some(((**name).clone(), (**value).clone())),
        _ => None,
    };
    let mut settings: Vec<_> = arguments.iter().rev().map_while(rule).collect();
    settings.reverse();
    (&arguments[..arguments.len() - settings.len()], settings)
}

impl Expr {
    /// The expressions directly inside this one.
    pub fn children(&self) -> Box<dyn Iterator<Item = &Expr> + '_> {
        match &self.node {
            Node::Number(_) | Node::Symbol(_) | Node::Variable(_) | Node::Word(_) => {
                Box::new(std::iter::empty())
            }
            Node::Sum(parts) | Node::Product(parts) => Box::new(parts.iter().map(|part| &part.1)),
            Node::Power(a, b) | Node::Rule(a, b) => Box::new([&**a, b].into_iter()),
            Node::Function(_, only) | Node::Factorial(only) => Box::new(std::iter::once(&**only)),
            Node::List(items) | Node::Call(_, _, items) | Node::Chain(items, _) => {
                Box::new(items.iter())
            }
        }
    }

    /// The expression as a factor, cut short for a message.
    pub(crate) fn excerpt(&self) -> String {
        let text = if self.binding() == 0 { format!("({self})") } else { self.to_string() };
        if text.chars().count() > 80 {
            text.chars().take(78).chain(['…']).collect()
        } else {
            text
        }
    }

    pub(crate) fn integer(value: u32, span: Span) -> Expr {
        Expr { node: Node::Number(value.to_string()), span }
    }

    /// Whether this is the literal `digits`.
    pub fn is_literal(&self, digits: &str) -> bool {
        matches!(&self.node, Node::Number(text) if text == digits)
    }

    /// How tightly the expression holds together: 0 for a sum, 1 for a product, 2 for a power.
    pub fn binding(&self) -> u8 {
        match self.node {
            Node::Sum(_) | Node::Rule(..) | Node::Chain(..) => 0,
            Node::Product(_) => 1,
            Node::Power(..) | Node::Factorial(_) => 2,
            _ => 3,
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, binding: u8) -> fmt::Result {
        if self.binding() < binding { write!(f, "({self})") } else { write!(f, "{self}") }
    }
}

fn joined(items: &[Expr]) -> String {
    items.iter().map(Expr::to_string).collect::<Vec<_>>().join(", ")
}

/// Plain text that parses back to the same tree.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.node {
            Node::Number(text) | Node::Variable(text) => f.write_str(text),
            Node::Factorial(argument) => argument.write(f, 3).and_then(|()| f.write_str("!")),
            Node::Chain(operands, relations) => {
                write!(f, "{}", operands[0])?;
                let sign = |relation: &Relation| ["==", ">", ">=", "<", "<="][*relation as usize];
                relations
                    .iter()
                    .zip(&operands[1..])
                    .try_for_each(|(relation, operand)| write!(f, " {} {operand}", sign(relation)))
            }
            Node::Symbol(symbol) => f.write_str(name_of(&SYMBOLS, symbol)),
            Node::Sum(terms) => terms.iter().enumerate().try_for_each(|(at, (minus, term))| {
                f.write_str([["", "-"], [" + ", " - "]][at.min(1)][usize::from(*minus)])?;
                term.write(f, 1)
            }),
            Node::Product(factors) => {
                factors.iter().enumerate().try_for_each(|(at, (divides, factor))| {
                    f.write_str([["", ""], ["*", "/"]][at.min(1)][usize::from(*divides)])?;
                    factor.write(f, 2)
                })
            }
            Node::Power(base, exponent) => {
                base.write(f, 3)?;
                f.write_str("^")?;
                exponent.write(f, 2)
            }
            Node::Function(function, argument) => {
                write!(f, "{}({argument})", name_of(&FUNCTIONS, function))
            }
            Node::List(items) => write!(f, "{{{}}}", joined(items)),
            Node::Call(name, true, arguments) => write!(f, "{name}[{}]", joined(arguments)),
            Node::Call(name, false, arguments) => write!(f, "{name}({})", joined(arguments)),
            Node::Word(word) => write!(f, "\"{word}\""),
            Node::Rule(name, value) => write!(f, "{name} -> {value}"),
        }
    }
}
