//! The recent sums, and their stored form. docs/page.md has the format.

use super::link::Link;
use super::request::Request;

pub const STORAGE_KEY: &str = "polyzeta.recent";
const VERSION: u32 = 1;
const MOST: usize = 20;

/// Newest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recent(pub Vec<Request>);

impl Recent {
    /// `None` for the list of a later release, which must not be overwritten. A damaged list is empty.
    pub fn read(stored: &str) -> Option<Recent> {
        let mut lines = stored.lines();
        let version = lines.next().and_then(|line| line.strip_prefix("version ")?.parse().ok());
        let links = lines.filter(|line| line.starts_with("#q="));
        match version {
            Some(1..=VERSION) => Some(Recent(links.map(|link| Link::read(link).request).collect())),
            Some(_) => None,
            None => Some(Recent::default()),
        }
    }

    pub fn write(&self) -> String {
        let link = |request: &Request| Link { request: request.clone(), ..Link::default() }.write();
        let lines = [format!("version {VERSION}")].into_iter().chain(self.0.iter().map(link));
        lines.collect::<Vec<_>>().join("\n")
    }

    /// A sum is listed once, with its latest settings.
    pub fn add(&mut self, request: Request) {
        self.0.retain(|known| known.text != request.text);
        self.0.insert(0, request);
        self.0.truncate(MOST);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::request::DIGITS;

    /// What the first release stored. It must never be changed.
    const FIRST: &str = "version 1\n#q=zeta%283%29&digits=50&maxN=99\n#q=Li%281,%20-1%29&digits=30";

    #[test]
    fn the_list_of_the_first_release_opens_whole() {
        let recent = Recent::read(FIRST).unwrap();
        let sums: Vec<_> =
            recent.0.iter().map(|r| (r.text.as_str(), r.controls().shown(DIGITS))).collect();
        assert_eq!(sums, [("zeta(3)", "50".into()), ("Li(1, -1)", "30".into())]);
        assert_eq!(recent.write(), FIRST);
    }

    #[test]
    fn a_damaged_list_is_empty_and_a_later_one_is_left_alone() {
        for damaged in ["", "{", "version\n#q=2", "version 1\njunk"] {
            assert_eq!(Recent::read(damaged), Some(Recent::default()));
        }
        assert_eq!(Recent::read("version 2\n{}"), None);
    }

    #[test]
    fn the_newest_sums_are_kept_once_each() {
        let mut recent = Recent::default();
        for s in (2..40).chain([30]) {
            recent.add(Request::new(&format!("zeta({s})")));
        }
        assert_eq!(recent.0.len(), MOST);
        assert_eq!([&recent.0[0].text, &recent.0[1].text], ["zeta(30)", "zeta(39)"]);
        assert_eq!(recent.0.iter().filter(|r| r.text == "zeta(30)").count(), 1);
    }
}
