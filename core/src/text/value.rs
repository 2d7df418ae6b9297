//! Expressions to exact numbers and polynomials.

use std::str::FromStr;

use dashu_int::{IBig, UBig};

use super::outline::is_call_name;
use super::parser::parse;
use super::suggestion::unknown;
use super::syntax::{Expr, FUNCTIONS, Function, Node, SYMBOLS, Symbol};
use crate::error::{Error, Result};
use crate::exact::{Number, Polynomial};
use crate::limits;

/// Reads numbers, and keeps count of the work so that no input takes long to read.
#[derive(Default)]
pub struct Reader {
    /// The sum of the squared lengths of all fractions so far; reducing one takes about that.
    work: f64,
}

const MOST_WORK: f64 = 12.0 * (limits::NUMBER_BITS as f64) * (limits::NUMBER_BITS as f64);

impl Reader {
    pub fn number(&mut self, expr: &Expr) -> Result<Number> {
        let mut polynomial = self.polynomial(expr)?;
        if polynomial.degree() > 0 {
            return Err(Error::syntax("The index n may stand only in a base.", expr.span));
        }
        Ok(polynomial.0.swap_remove(0))
    }

    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial> {
        self.read(expr).and_then(|value| self.admit(value)).map_err(|error| error.at(expr.span))
    }

    fn admit(&mut self, value: Polynomial) -> Result<Polynomial> {
        limits::check_degree(value.degree())?;
        for c in &value.0 {
            let bits = c.length();
            self.work += (bits as f64).powi(2);
            if bits > limits::NUMBER_BITS || self.work > MOST_WORK {
                return Err(too_long());
            }
        }
        Ok(value)
    }

    fn read(&mut self, expr: &Expr) -> Result<Polynomial> {
        let constant = match &expr.node {
            Node::Symbol(Symbol::Index) => return Ok(Polynomial::index()),
            Node::Sum(terms) => return self.sum(terms),
            Node::Product(factors) => return self.product(factors),
            Node::Power(base, exponent) => return self.power(base, exponent),
            Node::Number(text) => decimal(text)?,
            Node::Symbol(Symbol::I) => Number::i(),
            Node::Symbol(Symbol::Pi) => Number::pi(),
            Node::Symbol(Symbol::E) => Number::from(1).exp()?,
            Node::Symbol(Symbol::Phi) => Number::from(5).pow(&half())?.plus(1).mul(&half()),
            Node::Function(function, argument) => {
                let argument = self.number(argument)?;
                match function {
                    Function::Sqrt => argument.pow(&half())?,
                    Function::Exp => argument.exp()?,
                    Function::Log => argument.log()?,
                }
            }
            _ => return Err(not_a_number(expr)),
        };
        Ok(Polynomial(vec![constant]))
    }

    fn sum(&mut self, terms: &[(bool, Expr)]) -> Result<Polynomial> {
        // Rational terms are added as they come, so that a growing denominator is noticed.
        let mut parts = vec![Polynomial(vec![0.into()])];
        for (minus, term) in terms {
            let term = self.polynomial(term)?;
            let term = if *minus { term.map(Number::neg) } else { term };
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
        Node::Call(name, ..) | Node::Word(name) if is_call_name(name) => Error::syntax(
            format!("Expected a number here; {name} cannot stand inside another sum."),
            expr.span,
        ),
        Node::Call(name, ..) => {
            unknown("function", name, FUNCTIONS.iter().map(|entry| entry.0), expr.span)
        }
        Node::Word(name) => {
            unknown("constant", name, SYMBOLS.iter().map(|entry| entry.0), expr.span)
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
