//! A sum as JavaScript data, with each number spelled in the text language.

use polyzeta::{Chain, Error, Letter, Level, Number, Sum};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct TypedSum {
    chain: Chain,
    levels: Vec<TypedLevel>,
}

#[derive(Deserialize)]
struct TypedLevel {
    color: String,
    letters: Vec<TypedLetter>,
}

#[derive(Deserialize)]
struct TypedLetter {
    base: Vec<String>,
    exponent: String,
}

impl TypedSum {
    pub fn exact(&self) -> Result<Sum, Error> {
        let levels = self.levels.iter().zip(1..).map(|(level, place)| {
            level.exact().map_err(|mut error| {
                error.level = Some(place);
                error
            })
        });
        Ok(Sum::new(self.chain, levels.collect::<Result<Vec<_>, _>>()?))
    }
}

impl TypedLevel {
    fn exact(&self) -> Result<Level, Error> {
        let letters = self.letters.iter().map(TypedLetter::exact);
        Ok(Level::new(number("color", &self.color)?, letters.collect::<Result<Vec<_>, _>>()?))
    }
}

impl TypedLetter {
    fn exact(&self) -> Result<Letter, Error> {
        let base = self.base.iter().map(|text| number("coefficient", text));
        Ok(Letter::new(base.collect::<Result<Vec<_>, _>>()?, number("exponent", &self.exponent)?))
    }
}

/// A typed sum has no input text for a span to point into, so the message quotes the number.
fn number(role: &str, text: &str) -> Result<Number, Error> {
    const QUOTED: usize = 40;
    text.parse().map_err(|error: Error| {
        let start: String = text.chars().take(QUOTED).collect();
        let more = if start.len() < text.len() { "…" } else { "" };
        Error::new(error.kind, format!("In the {role} \"{start}{more}\": {error}"))
    })
}
