//! The summand of `sum(…)`, as a list of products in one index each.

use dashu_int::IBig;

use super::range::Range;
use super::syntax::{Expr, Node};
use super::value::Reader;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Number, Polynomial};
use crate::formula::Formula;
use crate::function::Function;
use crate::limits;
use crate::sigma::product::{Product, Weight, same};
use crate::sigma::{Sigma, combine};

type Terms = Vec<Product>;

pub struct Summand<'a> {
    pub reader: &'a mut Reader,
    pub range: &'a Range<'a>,
    pub sigma: &'a Sigma,
    /// An index as the user counts it, minus the same index as the sum counts it.
    pub offset: IBig,
}

pub fn outside(expr: &Expr, reason: &str) -> Error {
    Error::invalid(format!(
        "The factor {} is outside the family of sums: {reason}.",
        expr.excerpt()
    ))
    .at(expr.span)
}

impl Summand<'_> {
    pub fn constant(&self, value: Number) -> Product {
        Product::constant(Formula::Exact(value), self.range.names.len())
    }

    /// `coefficient` times one weight.
    pub fn single(&self, coefficient: Number, index: usize, weight: Weight) -> Product {
        let mut product = self.constant(coefficient);
        product.weights[index] = weight;
        product
    }

    pub fn read(&mut self, expr: &Expr) -> Result<Terms> {
        if self.range.indices_in(expr).is_empty() {
            return Ok(combine::like_terms(vec![Product::constant(
                self.reader.formula(expr)?,
                self.range.names.len(),
            )]));
        }
        match &expr.node {
            Node::Sum(terms) if terms.len() == 1 => multiply(&self.read(&terms[0].1)?, &[self.constant((-1).into())]),
            Node::Variable(_) => {
                let base = self.reader.polynomial_in_variable(expr, &self.offset)?;
                Ok(self.letter(self.range.indices_in(expr)[0], base))
            }
            Node::Sum(_) => self.base(expr),
            Node::Product(factors) => factors.iter().try_fold(vec![self.constant(1.into())], |product, (divides, factor)| {
                let terms = self.read(factor)?;
                multiply(&product, &if *divides { self.power(terms, &(-1).into(), factor)? } else { terms })
            }),
            Node::Power(base, exponent) if self.range.indices_in(exponent).is_empty() => self.raised(base, exponent, expr),
            Node::Power(base, exponent) if self.range.indices_in(base).is_empty() => {
                let base = self.reader.number(base)?;
                if base.is_zero() == Ok(true) {
                    return Err(outside(expr, "its base is 0"));
                }
                Ok(vec![self.exponential(exponent, &|power| base.pow(power), expr)?])
            }
            Node::Function(Function::Sqrt, argument) => self.raised(argument, &Expr { node: Node::Number("0.5".into()), span: expr.span }, expr),
            Node::Function(Function::Exp, argument) => Ok(vec![self.exponential(argument, &Number::exp, expr)?]),
            Node::Function(function @ (Function::Sin | Function::Cos | Function::Sinh | Function::Cosh), argument) => self.wave(*function, argument, expr),
            Node::Call(name, _, arguments) if super::harmonic::is_harmonic(name) => self.harmonic(arguments, expr),
            _ => Err(outside(expr, "a summand is made of colors xⁿ, powers of polynomials in one index, and harmonic numbers H(n)")),
        }
        .map_err(|error| error.at(expr.span))
    }

    /// The expression as a polynomial in one index, if it is one.
    pub fn polynomial(&mut self, expr: &Expr) -> Option<(usize, Polynomial)> {
        let [index] = self.range.indices_in(expr)[..] else { return None };
        Some((index, self.reader.polynomial_in_variable(expr, &self.offset).ok()?))
    }

    fn letter(&self, index: usize, mut base: Polynomial) -> Terms {
        combine::like_terms(vec![match base.degree() {
            0 => self.constant(base.0.swap_remove(0)),
            _ => self.single(
                1.into(),
                index,
                Weight { letters: vec![(base, (-1).into())], ..Weight::one() },
            ),
        }])
    }

    /// One letter if the expression is a polynomial in one index, and else its terms.
    fn base(&mut self, expr: &Expr) -> Result<Terms> {
        if let Some((index, base)) = self.polynomial(expr) {
            return Ok(self.letter(index, base));
        }
        let Node::Sum(parts) = &expr.node else { return self.read(expr) };
        let mut terms = Vec::new();
        for (minus, part) in parts {
            terms.extend(multiply(
                &self.read(part)?,
                &[self.constant(if *minus { -1 } else { 1 }.into())],
            )?);
            check_count(terms.len())?;
        }
        Ok(combine::like_terms(terms))
    }

    /// A fractional power must see its base whole, to keep its branch.
    fn raised(&mut self, base: &Expr, exponent: &Expr, whole: &Expr) -> Result<Terms> {
        let power = self.reader.number(exponent)?;
        let terms = if power.as_integer().is_some() { self.read(base)? } else { self.base(base)? };
        self.power(terms, &power, whole)
    }

    fn power(&self, terms: Terms, power: &Number, whole: &Expr) -> Result<Terms> {
        let integer = power.as_integer();
        let is_plain = |terms: &[Product]| matches!(terms, [term] if term.harmonics.is_empty());
        if let Some(count) =
            integer.as_ref().filter(|count| **count >= IBig::ZERO && !is_plain(&terms))
        {
            let count = usize::try_from(count).ok().filter(|&count| count <= limits::DEPTH);
            let count = count.ok_or_else(|| {
                Error::limit(format!(
                    "A sum of terms or a harmonic number may be raised to the power {} at most.",
                    limits::DEPTH
                ))
            })?;
            return (0..count)
                .try_fold(vec![self.constant(1.into())], |product, _| multiply(&product, &terms));
        }
        let terms = combine::over_common_denominators(terms);
        let term = match &terms[..] {
            [] => return Ok(combine::like_terms(vec![self.constant(Number::from(0).pow(power)?)])),
            [term] if is_plain(&terms) => term,
            _ if terms.iter().any(|term| !term.harmonics.is_empty()) => {
                return Err(outside(whole, "a harmonic number may only have a power 0, 1, 2, …"));
            }
            _ if self.range.indices_in(whole).len() > 1 => {
                return Err(outside(
                    whole,
                    "it mixes indices, and each base must be a polynomial in one index",
                ));
            }
            _ => {
                return Err(outside(
                    whole,
                    &format!("its base is not a polynomial of degree {} at most", limits::DEGREE),
                ));
            }
        };
        if integer.is_none() && !self.splits_under_powers(term) {
            return Err(outside(
                whole,
                "splitting this power into its factors could change its branch, so raise each factor on its own",
            ));
        }
        let weights =
            term.weights.iter().map(|weight| weight.pow(power)).collect::<Result<Vec<_>>>()?;
        for (index, weight) in weights.iter().enumerate() {
            self.check_roots(index, weight, whole)?;
        }
        let coefficient = term.coefficient.pow(&Formula::Exact(power.clone()), Some(whole.span))?;
        Ok(vec![Product { coefficient, weights, harmonics: Vec::new() }])
    }

    /// (az)^s = a^s z^s for a > 0. So all factors must be positive, but for one that is as it stands.
    fn splits_under_powers(&self, term: &Product) -> bool {
        let weights = term.weights.iter().enumerate();
        let others: Vec<_> = weights
            .flat_map(|(index, weight)| weight.unsigned_letters(self.sigma.first(index)))
            .collect();
        let positive = term.coefficient.exact().is_some_and(Number::is_positive);
        term.weights.iter().all(|weight| weight.color.is_positive())
            && match others[..] {
                [] => true,
                [(_, exponent)] => positive && same(exponent, &(-1).into()),
                _ => false,
            }
    }

    /// Speaks of a vanishing base in the user's own index.
    fn check_roots(&self, index: usize, weight: &Weight, whole: &Expr) -> Result<()> {
        for (base, exponent) in &weight.letters {
            if exponent.as_integer().is_none_or(|k| k > IBig::ZERO)
                && let Some(root) = base.first_integer_root(&self.sigma.first(index).into())?
            {
                let (name, root) = (self.range.names[index], Number::integer(root + &self.offset));
                let message = format!(
                    "In {}, a base is 0 at {name} = {root}, an index of the sum. Start the sum after it.",
                    whole.excerpt()
                );
                return Err(Error::new(ErrorKind::ZeroBase, message)
                    .in_level(index)
                    .at(whole.span));
            }
        }
        Ok(())
    }

    /// c^(αn + β) = c^β (c^α)ⁿ for an integer n, on any fixed branch of log c. `raise` gives c^x.
    fn exponential(
        &mut self,
        exponent: &Expr,
        raise: &dyn Fn(&Number) -> Result<Number>,
        whole: &Expr,
    ) -> Result<Product> {
        let mut product = self.constant(1.into());
        for term in self.read(exponent)? {
            product = product.mul(&match term.as_polynomial() {
                Some((c, None)) => self.constant(raise(c)?),
                Some((c, Some((index, line)))) if line.degree() == 1 => self.single(
                    raise(&c.mul(&line.0[0]))?,
                    index,
                    Weight { color: raise(&c.mul(&line.0[1]))?, letters: Vec::new() },
                ),
                _ => return Err(outside(whole, "an index may enter an exponent only linearly")),
            });
        }
        Ok(product)
    }

    /// A sine or cosine as two exponentials.
    fn wave(&mut self, function: Function, argument: &Expr, whole: &Expr) -> Result<Terms> {
        let unit =
            if matches!(function, Function::Sin | Function::Cos) { Number::i() } else { 1.into() };
        let is_odd = matches!(function, Function::Sin | Function::Sinh);
        let half = |direction: Number| {
            let share =
                if is_odd { direction.inverse()? } else { 1.into() }.mul(&Number::ratio(1, 2u8));
            Ok(self
                .exponential(argument, &|x| x.mul(&direction).exp(), whole)?
                .mul(&self.constant(share)))
        };
        Ok(combine::like_terms([unit.neg(), unit].into_iter().map(half).collect::<Result<_>>()?))
    }
}

fn check_count(terms: usize) -> Result<()> {
    if terms > limits::TERMS {
        return Err(Error::limit(format!(
            "Multiplied out, this summand has more than {} terms.",
            limits::TERMS
        )));
    }
    Ok(())
}

fn multiply(a: &[Product], b: &[Product]) -> Result<Terms> {
    check_count(a.len() * b.len())?;
    let terms: Terms = a.iter().flat_map(|a| b.iter().map(|b| a.mul(b))).collect();
    for term in &terms {
        term.check_size()?;
    }
    Ok(combine::like_terms(terms))
}
