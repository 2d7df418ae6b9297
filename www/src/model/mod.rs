//! Everything the page knows that needs no browser.

pub mod chart;
pub mod digits;
pub mod export;
pub mod finding;
pub mod form;
pub mod gallery;
pub mod link;
pub mod recent;
pub mod request;
pub mod sweep;
pub mod verdict;

/// What the engine answers, for tests.
#[cfg(test)]
fn evaluated(text: &str, digits: u64) -> polyzeta::Evaluation {
    polyzeta::evaluate(text, &polyzeta::Options::digits(digits)).unwrap()
}
