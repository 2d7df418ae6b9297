//! An outline to an exact sum and its options.

use super::outline::{LetterOutline, LevelOutline, Outline};
use super::suggestion::unknown;
use super::syntax::{Expr, Node};
use super::value::Reader;
use crate::error::{Error, Result};
use crate::exact::{Number, Polynomial};
use crate::options::{Options, fold};
use crate::sum::{Letter, Level, Sum};

type Count = fn(&mut Options) -> &mut Option<u64>;

const COUNTS: [(&str, Count); 9] = [
    ("Digits", |options| &mut options.digits),
    ("StartN", |options| &mut options.start_n),
    ("MaxN", |options| &mut options.max_n),
    ("StartR", |options| &mut options.start_r),
    ("MaxR", |options| &mut options.max_r),
    ("StartK", |options| &mut options.start_k),
    ("MaxK", |options| &mut options.max_k),
    ("GuardDigits", |options| &mut options.guard_digits),
    ("SafetyDigits", |options| &mut options.safety_digits),
];

impl Reader {
    pub(super) fn whole_sum(&mut self, outline: &Outline) -> Result<Sum> {
        if let Some(LevelOutline { color: Some(z), letters }) = &outline.from_zero
            && self.number(z)?.is_zero() == Ok(true)
        {
            // Φ(0, s, a) is its first term a^−s, which is also Σ 2^−n a^−s.
            let mut letter = self.letter(&letters[0])?;
            letter.base.0.truncate(1);
            return Ok(Sum::new(outline.chain, [Level::new(Number::ratio(1, 2u8), [letter])]));
        }
        let levels = outline
            .levels
            .iter()
            .enumerate()
            .map(|(k, level)| self.level(level).map_err(|error| error.in_level(k)));
        Ok(Sum::new(outline.chain, levels.collect::<Result<Vec<_>>>()?))
    }

    fn level(&mut self, level: &LevelOutline) -> Result<Level> {
        let color = level.color.as_ref().map_or(Ok(1.into()), |color| self.number(color))?;
        let letters =
            level.letters.iter().map(|letter| self.letter(letter)).collect::<Result<_>>()?;
        Ok(Level { color, letters, color_span: level.color.as_ref().map(|color| color.span) })
    }

    fn letter(&mut self, letter: &LetterOutline) -> Result<Letter> {
        let exponent = self.number(&letter.exponent)?;
        let base = match &letter.base.node {
            Node::List(coefficients) => {
                Polynomial(coefficients.iter().map(|c| self.number(c)).collect::<Result<_>>()?)
            }
            _ => self.polynomial(&letter.base)?,
        };
        if letter.affine && base.0.len() != 2 {
            let message = format!(
                "{} is not an affine base: give {{a, b}} or a + b n, with b not 0.",
                letter.base
            );
            return Err(Error::invalid(message).at(letter.base.span));
        }
        Ok(Letter {
            base,
            exponent,
            base_span: Some(letter.base.span),
            exponent_span: Some(letter.exponent.span),
        })
    }

    /// The options of one call. Those that concern the result as a whole are also noted as shared.
    pub(super) fn call_options(&mut self, settings: &[(Expr, Expr)]) -> Result<Options> {
        if self.unrestricted {
            return Ok(Options::unrestricted());
        }
        let options = self.options(settings)?;
        let shared = Options {
            digits: options.digits,
            safety_digits: options.safety_digits,
            return_certification_data: options.return_certification_data,
            ..Options::default()
        };
        self.shared = self.shared.or(&shared);
        Ok(options)
    }

    /// As in the Wolfram Language, the first of two rules with one name wins.
    pub(super) fn options(&mut self, settings: &[(Expr, Expr)]) -> Result<Options> {
        let mut options = Options::default();
        for (name, value) in settings {
            let mut one = Options::default();
            self.set(&mut one, name, value)
                .and_then(|()| one.check())
                .map_err(|error| error.at(value.span))?;
            options = options.or(&one);
        }
        Ok(options)
    }

    fn set(&mut self, options: &mut Options, name: &Expr, value: &Expr) -> Result<()> {
        let Node::Word(word) = &name.node else {
            return Err(Error::syntax(
                "Expected the name of an option, such as Method or \"MaxN\".",
                name.span,
            ));
        };
        let choice =
            if let Node::Word(choice) = &value.node { fold(choice) } else { String::new() };
        if let Some((name, field)) = COUNTS.iter().find(|entry| fold(entry.0) == fold(word)) {
            *field(options) = match choice.as_str() {
                "automatic" => None,
                "infinity" if name.starts_with("Max") => None,
                _ => Some(self.count(name, value)?),
            };
        } else if fold(word) == "method" {
            let spelled = if let Node::Word(choice) = &value.node {
                choice.clone()
            } else {
                value.to_string()
            };
            options.method = Some(spelled.parse()?);
        } else if fold(word) == "returncertificationdata" {
            let flag = choice
                .parse()
                .map_err(|_| Error::invalid("ReturnCertificationData must be True or False."))?;
            options.return_certification_data = Some(flag);
        } else {
            let names =
                COUNTS.iter().map(|entry| entry.0).chain(["Method", "ReturnCertificationData"]);
            return Err(unknown("option", word, names, name.span));
        }
        Ok(())
    }

    fn count(&mut self, name: &str, value: &Expr) -> Result<u64> {
        let number = self.number(value)?;
        match number.as_integer().filter(|count| *count >= 0.into()) {
            Some(count) => u64::try_from(count)
                .map_err(|_| Error::limit(format!("{name} is {number}, far above its limit."))),
            None => Err(Error::invalid(format!("{name} must be a whole number, not {number}."))),
        }
    }
}
