//! A whole input: a value, a comparison, or a search for a relation.

use dashu_int::IBig;

use super::outline::{is_call_name, outline_of};
use super::parser::parse;
use super::range::{Range, is_sum};
use super::summand::Summand;
use super::syntax::{Expr, Node, Relation, Symbol, split_settings};
use super::value::Reader;
use crate::error::{Error, Result};
use crate::evaluation::Evaluation;
use crate::formula::{Evaluator, Formula};
use crate::method::Watch;
use crate::options::Options;
use crate::sigma::Sigma;
use crate::{limits, relation};

pub const SEARCHES: [&str; 2] = ["lindep", "closedform"];

enum Question {
    Value(Formula),
    Compare([Formula; 2]),
    /// Each number with its spelling as a factor.
    Relation(Vec<(Formula, String)>),
    ClosedForm(Formula),
}

pub struct Query {
    question: Question,
    options: Options,
}

impl Query {
    /// Reads an input. What it says itself wins over `outer`.
    pub fn read(input: &str, outer: &Options) -> Result<Query> {
        let expr = parse(input)?;
        let mut reader = Reader::default();
        let (question, own) = reader.question(&expr)?;
        // A method or a maximum in a call belongs to that call; the digits belong to the whole.
        let options = own.or(&reader.shared).or(outer);
        options.check()?;
        Ok(Query { question, options })
    }

    /// The formula, if the input asks for a value.
    pub fn formula(&self) -> Option<&Formula> {
        match &self.question {
            Question::Value(formula) | Question::ClosedForm(formula) => Some(formula),
            _ => None,
        }
    }

    pub fn answer(&self, watch: &mut Watch<'_>) -> Result<Evaluation> {
        let evaluator = &mut Evaluator { options: &self.options, watch };
        match &self.question {
            Question::Value(formula) => evaluator.evaluate(formula),
            Question::Compare(sides) => relation::compare(sides, evaluator),
            Question::Relation(numbers) => relation::integer_relation(numbers, evaluator),
            Question::ClosedForm(formula) => {
                // The constants of a basis are not bound by the user's method or maxima.
                let mut reader = Reader::default();
                reader.unrestricted = true;
                relation::closed_form(formula, &mut |text| reader.formula(&parse(text)?), evaluator)
            }
        }
    }
}

/// Whether the expression holds a sum, so that its value is not an exact number.
fn holds_a_sum(expr: &Expr) -> bool {
    match &expr.node {
        Node::Symbol(Symbol::Catalan) => true,
        Node::Call(name, ..) if is_sum(name) || is_call_name(name) => true,
        _ => expr.children().any(holds_a_sum),
    }
}

/// An n that no sum declares, outside the bases of a call.
fn stray_index(expr: &Expr) -> Option<&Expr> {
    match &expr.node {
        Node::Symbol(Symbol::Index) => Some(expr),
        Node::Call(name, ..) if is_call_name(name) => None,
        _ => expr.children().find_map(stray_index),
    }
}

impl Reader {
    fn question(&mut self, expr: &Expr) -> Result<(Question, Options)> {
        let question = match &expr.node {
            Node::Chain(sides, relations) if relations[..] == [Relation::Equal] => {
                Question::Compare([self.formula(&sides[0])?, self.formula(&sides[1])?])
            }
            Node::Chain(..) => {
                return Err(Error::syntax("Two values are compared with one ==.", expr.span));
            }
            Node::Call(name, _, arguments)
                if SEARCHES.iter().any(|search| search.eq_ignore_ascii_case(name)) =>
            {
                let (arguments, settings) = split_settings(arguments);
                let question = match arguments {
                    _ if name.eq_ignore_ascii_case("lindep") => {
                        self.relation(arguments).map_err(|error| error.at(expr.span))?
                    }
                    [value] => Question::ClosedForm(self.formula(value)?),
                    _ => {
                        return Err(Error::syntax(
                            format!("{name} takes one value, as in {name}(zeta(5, 1))."),
                            expr.span,
                        ));
                    }
                };
                return Ok((question, self.options(&settings)?));
            }
            _ => Question::Value(self.formula(expr)?),
        };
        Ok((question, Options::default()))
    }

    fn relation(&mut self, arguments: &[Expr]) -> Result<Question> {
        let numbers = match arguments {
            [Expr { node: Node::List(items), .. }] => items,
            all => all,
        };
        if numbers.len() < 2 {
            return Err(Error::invalid(
                "lindep needs at least two numbers, as in lindep([zeta(2), pi^2]).",
            ));
        } else if numbers.len() > limits::RELATION {
            return Err(Error::limit(format!(
                "lindep has {} numbers here; the limit is {}.",
                numbers.len(),
                limits::RELATION
            )));
        }
        let spelled = |number: &Expr| {
            if number.binding() == 0 { format!("({number})") } else { number.to_string() }
        };
        Ok(Question::Relation(
            numbers
                .iter()
                .map(|number| Ok((self.formula(number)?, spelled(number))))
                .collect::<Result<_>>()?,
        ))
    }

    pub(super) fn formula(&mut self, expr: &Expr) -> Result<Formula> {
        if !holds_a_sum(expr) {
            return Ok(Formula::Exact(self.number(expr)?));
        }
        let span = Some(expr.span);
        let mut operands =
            |parts: &[(bool, Expr)], flip: &dyn Fn(Formula, &Expr) -> Result<Formula>| {
                let operand = |(flipped, part): &(bool, Expr)| {
                    self.formula(part).and_then(|formula| {
                        if *flipped { flip(formula, part) } else { Ok(formula) }
                    })
                };
                parts.iter().map(operand).collect::<Result<Vec<_>>>()
            };
        match &expr.node {
            Node::Sum(terms) => operands(terms, &|term, _| Ok(term.times(-1))).map(Formula::add),
            Node::Product(factors) => operands(factors, &|factor, part| {
                factor.pow(&Formula::Exact((-1).into()), Some(part.span))
            })
            .map(Formula::multiply),
            Node::Power(base, exponent) => self.formula(base)?.pow(&self.formula(exponent)?, span),
            Node::Function(function, argument) => self.formula(argument)?.apply(*function, span),
            Node::Symbol(Symbol::Catalan) => self.remembered(expr, |reader| {
                let base = crate::sum::Letter::new([-1, 2], 2);
                let sum = crate::sum::Sum::new(
                    crate::sum::Chain::Strict,
                    [crate::sum::Level::new(-1, [base])],
                );
                Ok(Formula::sum(sum, reader.call_options(&[])?, span)?.times(-1))
            }),
            Node::Call(name, _, arguments) if is_sum(name) => {
                self.remembered(expr, |reader| reader.sigma(arguments, expr))
            }
            Node::Call(name, ..) if is_call_name(name) => self.remembered(expr, |reader| {
                let outline = outline_of(expr)?;
                let options = reader.call_options(&outline.settings)?;
                Formula::sum(reader.whole_sum(&outline)?, options, span)
            }),
            _ => self.number(expr).map(Formula::Exact),
        }
        .map_err(|error| error.at(expr.span))
    }

    /// A sum that is written twice is evaluated once.
    fn remembered(
        &mut self,
        expr: &Expr,
        read: impl FnOnce(&mut Reader) -> Result<Formula>,
    ) -> Result<Formula> {
        let key = expr.to_string();
        if let Some(known) = self.sums.get(&key) {
            return Ok(known.clone());
        }
        let formula = read(self)?;
        let leaves = formula.leaves();
        self.sum_count += leaves.len();
        if self.sum_count > limits::SUMS {
            return Err(Error::limit(format!(
                "This input comes to more than {} sums.",
                limits::SUMS
            )));
        }
        self.sums.insert(key, formula.clone());
        Ok(formula)
    }

    fn sigma(&mut self, arguments: &[Expr], whole: &Expr) -> Result<Formula> {
        let ([range, summand], settings) = split_settings(arguments) else {
            return Err(Error::syntax(
                "sum takes its indices and a summand, as in sum(n >= 1, 1/n^2).",
                whole.span,
            ));
        };
        let mut range = Range::of(range)?;
        if let Some(stray) = stray_index(summand) {
            return Err(Error::syntax("n is not an index of this sum.", stray.span));
        }
        let bound = self.number(range.bound)?;
        let bound = bound.as_integer().ok_or_else(|| {
            Error::invalid(format!("The lower bound must be an integer, not {bound}."))
                .at(range.bound.span)
        })?;
        let offset = bound - IBig::from(u8::from(range.weak.pop() == Some(true)));
        let sigma = Sigma {
            weak: range.weak.clone(),
            options: self.call_options(&settings)?,
            span: whole.span,
        };
        let terms = Summand { reader: self, range: &range, sigma: &sigma, offset }.read(summand)?;
        sigma.of(terms)
    }
}
