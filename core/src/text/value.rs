//! Expressions to exact numbers and polynomials.

use std::collections::HashMap;
use std::str::FromStr;

use dashu_int::{IBig, UBig};

use super::harmonic::is_harmonic;
use super::outline::{call_names, is_call_name};
use super::parser::parse;
use super::query::SEARCHES;
use super::range::is_sum;
use super::suggestion::unknown;
use super::syntax::{Expr, FUNCTIONS, Node, SYMBOLS, Symbol};
use crate::error::{Error, Result, Span};
use crate::exact::{Number, Polynomial};
use crate::formula::Formula;
use crate::limits;
use crate::options::Options;

/// Reads numbers, and keeps count of the work so that no input takes long to read.
#[derive(Default)]
pub struct Reader {
    /// The sum of the squared lengths of all fractions so far; reducing one takes about that.
    work: f64,
    /// While a polynomial in the index of a `sum` is read: what is added to that index.
    offset: Option<IBig>,
    /// The sums read so far, by their text, and how many of the family they come to.
    pub(super) sums: HashMap<String, Formula>,
    pub(super) sum_count: usize,
    /// The options of those sums that concern the whole input.
    pub(super) shared: Options,
    /// Whether the sums are our own, and so not bound by the user's options.
    pub(super) unrestricted: bool,
}

const MOST_WORK: f64 = 12.0 * (limits::NUMBER_BITS as f64) * (limits::NUMBER_BITS as f64);

impl Reader {
    pub fn number(&mut self, expr: &Expr) -> Result<Number> {
        let mut polynomial = self.polynomial(expr)?;
        if polynomial.degree() > 0 {
            return Err(Error::syntax(
                "An index may stand only in a base, or in a sum over that index.",
                expr.span,
            ));
        }
        Ok(polynomial.0.swap_remove(0))
    }

    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial> {
        self.read(expr).and_then(|value| self.admit(value)).map_err(|error| error.at(expr.span))
    }

    /// A polynomial in the one index of a `sum` that `expr` holds, counted from `offset`.
    pub(super) fn polynomial_in_variable(
        &mut self,
        expr: &Expr,
        offset: &IBig,
    ) -> Result<Polynomial> {
        self.offset = Some(offset.clone());
        let polynomial = self.polynomial(expr);
        self.offset = None;
        polynomial
    }

    fn admit(&mut self, value: Polynomial) -> Result<Polynomial> {
        limits::check_degree(value.degree())?;
        for c in &value.0 {
            c.check_size()?;
            self.work += (c.length() as f64).powi(2);
            if self.work > MOST_WORK {
                return Err(too_long());
            }
        }
        Ok(value)
    }

    fn read(&mut self, expr: &Expr) -> Result<Polynomial> {
        let constant = match &expr.node {
            Node::Symbol(Symbol::Index) => return Ok(Polynomial::index()),
            Node::Variable(_) => {
                let offset = self.offset.clone().ok_or_else(|| not_a_number(expr))?;
                return Ok(Polynomial(vec![Number::integer(offset), 1.into()]));
            }
            Node::Sum(terms) => {
                return self.add_up(terms.iter(), |reader, (minus, term)| {
                    reader
                        .polynomial(term)
                        .map(|term| if *minus { term.map(Number::neg) } else { term })
                });
            }
            Node::Product(factors) => return self.product(factors),
            Node::Power(base, exponent) => return self.power(base, exponent),
            Node::Number(text) => decimal(text)?,
            Node::Symbol(Symbol::I) => Number::i(),
            Node::Symbol(Symbol::Pi) => Number::pi(),
            Node::Symbol(Symbol::E) => Number::from(1).exp()?,
            Node::Symbol(Symbol::Phi) => Number::from(5).pow(&half())?.plus(1).mul(&half()),
            Node::Function(function, argument) => function.apply(&self.number(argument)?)?,
            Node::Factorial(argument) => factorial(&self.number(argument)?)?,
            Node::Call(name, _, arguments) if is_harmonic(name) => {
                self.harmonic_number(arguments, expr)?
            }
            _ => return Err(not_a_number(expr)),
        };
        Ok(Polynomial(vec![constant]))
    }

    pub(super) fn add_up<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        read: impl Fn(&mut Reader, T) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        // Rational terms are added as they come, so that a growing denominator is noticed.
        let mut parts = vec![Polynomial(vec![0.into()])];
        for item in items {
            let term = read(self, item)?;
            if term.0.iter().all(|c| c.as_gaussian().is_some()) {
                parts[0] = self.admit(Polynomial::sum(&[parts[0].clone(), term]))?;
            } else {
                parts.push(term);
            }
        }
        Ok(Polynomial::sum(&parts))
    }

    fn product(&mut self, factors: &[(bool, Expr)]) -> Result<Polynomial> {
        // Irrational constants are multiplied all at once, so that the result stays shallow.
        let (mut product, mut constants, mut length) = (Polynomial(vec![1.into()]), Vec::new(), 0);
        for (divides, expr) in factors {
            let mut factor = self.polynomial(expr)?;
            if *divides {
                if factor.degree() > 0 {
                    return Err(Error::invalid(
                        "A base must be a polynomial in n, so nothing in it may divide by n.",
                    )
                    .at(expr.span));
                }
                factor.0[0] = factor.0[0].inverse()?;
            }
            if factor.degree() == 0 && factor.0[0].as_gaussian().is_none() {
                length += factor.0[0].length();
                constants.push(factor.0.swap_remove(0));
            } else {
                product = self.admit(product.mul(&factor))?;
            }
        }
        if length > limits::NUMBER_BITS {
            return Err(too_long());
        }
        Ok(product.mul(&Polynomial(vec![Number::product(constants)])))
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Polynomial> {
        let (base, power) = (self.polynomial(base)?, self.number(exponent)?);
        if base.degree() == 0 {
            return Ok(Polynomial(vec![base.0[0].pow(&power)?]));
        }
        let Some(power) = power.as_integer().filter(|power| *power >= IBig::ZERO) else {
            let message = format!(
                "A base must be a polynomial in n, so it cannot hold n to the power {power}. Move that power to the exponent."
            );
            return Err(Error::invalid(message));
        };
        // The degree limit ends a long loop.
        (0..usize::try_from(power).unwrap_or(usize::MAX))
            .try_fold(Polynomial(vec![1.into()]), |product, _| self.admit(product.mul(&base)))
    }
}

fn half() -> Number {
    Number::ratio(1, 2u8)
}

fn factorial(n: &Number) -> Result<Number> {
    match n.as_integer().filter(|n| *n >= IBig::ZERO).map(u32::try_from) {
        Some(Ok(n @ ..=30_000)) => Ok(Number::integer((1..=n).map(UBig::from).product::<UBig>())),
        Some(_) => Err(too_long()),
        None => Err(Error::invalid(format!("A factorial needs a whole number, not {n}."))),
    }
}

fn too_long() -> Error {
    Error::limit(format!(
        "This number is too long: an exact number may have {} bits, and only a few that many.",
        limits::NUMBER_BITS
    ))
}

/// The exact rational that a decimal spells.
fn decimal(text: &str) -> Result<Number> {
    let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (Ok(digits), Ok(power)) =
        (UBig::from_str(&format!("{whole}{fraction}")), IBig::from_str(power))
    else {
        return Err(Error::invalid(format!("\"{text}\" is not a number.")));
    };
    Ok(Number::integer(digits)
        .mul(&Number::from(10).integer_power(&(power - IBig::from(fraction.len())))?))
}

fn not_a_number(expr: &Expr) -> Error {
    match &expr.node {
        Node::Symbol(Symbol::Catalan) => {
            Error::syntax("Expected an exact number here, but Catalan is a sum.", expr.span)
        }
        Node::Variable(name) => {
            Error::syntax(format!("The index {name} cannot stand here."), expr.span)
        }
        Node::Call(name, ..) if is_call_name(name) || is_sum(name) => Error::syntax(
            format!("Expected an exact number here; {name} cannot stand in this place."),
            expr.span,
        ),
        Node::Call(name, ..) if SEARCHES.iter().any(|search| search.eq_ignore_ascii_case(name)) => {
            Error::syntax(format!("{name} must be the whole input."), expr.span)
        }
        Node::Word(name) if is_call_name(name) || is_sum(name) => {
            Error::syntax(format!("{name} needs its arguments in brackets."), expr.span)
        }
        Node::Call(name, ..) => {
            let names = FUNCTIONS
                .iter()
                .map(|entry| entry.0)
                .chain(call_names())
                .chain(SEARCHES)
                .chain(["sum", "H"]);
            unknown(
                "function",
                name,
                names,
                Span { end: expr.span.end.min(expr.span.start + name.len()), ..expr.span },
            )
        }
        Node::Word(name) => {
            unknown("constant", name, SYMBOLS.iter().map(|entry| entry.0), expr.span)
        }
        Node::Chain(..) => {
            Error::syntax("Expected a number here, but found a comparison.", expr.span)
        }
        Node::List(_) => Error::syntax("Expected a number here, but found a list.", expr.span),
        _ => Error::syntax("Expected a number here. Options come last in a call.", expr.span),
    }
}

/// Reads one number of the text language, such as `-1/2`, `0.25`, `3+4i` or `exp(2 pi i/7)`.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Number> {
        Reader::default().number(&parse(text)?)
    }
}
