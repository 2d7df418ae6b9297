//! A value in grouped digits. The gaps are margins, so selected digits copy without spaces.

use leptos::prelude::*;
use polyzeta::Evaluation;

use crate::model::digits::{Decimal, parts, pretty};

/// A part of more groups than this is shortened, and listed in full below.
const LONGEST: usize = 16;
const SHORTENED: usize = 7;

#[component]
pub fn Value(result: Evaluation) -> impl IntoView {
    let Evaluation { re, im, radius, .. } = result;
    let parts = parts(&re, &im);
    let long = parts.iter().any(|part| part.1.groups().len() > LONGEST);
    let relation = if radius.is_some() { "=" } else { "≈" };
    let lines =
        parts.iter().map(|(sign, number, unit)| part(sign, number, unit, long)).collect_view();
    let listings = parts.iter().filter(|_| long).map(|(_, number, unit)| {
        let title = if unit.is_empty() {
            ["All digits", "Real part"][parts.len() - 1]
        } else {
            "Imaginary part"
        };
        listing(title, number)
    });
    view! {
        <div class="value">
            <span class="relation">{relation}</span>
            <span class="parts">
                {lines}
                {radius.map(|radius| view! { <span class="radius">"±\u{a0}"{pretty(&radius)}</span> })}
            </span>
        </div>
        {listings.collect_view()}
    }
}

/// The markup is made in one piece, as 100000 digits are too many for a node-by-node view.
fn markup(groups: &[String]) -> String {
    let digits = |group: &String| group.replace(|c: char| !c.is_ascii_digit() && c != '.', "");
    let class = |group: &String| if group.ends_with('.') { " class=\"point\"" } else { "" };
    let spans =
        groups.iter().map(|group| format!("<span{}>{}</span>", class(group), digits(group)));
    spans.collect::<Vec<_>>().concat()
}

fn part(sign: &'static str, number: &Decimal<'_>, unit: &str, long: bool) -> AnyView {
    let groups = number.groups();
    let shown = if long { groups.len().min(SHORTENED) } else { groups.len() };
    view! {
        <span class="part">
            {sign}
            <span class="digits" inner_html=markup(&groups[..shown])></span>
            <span class="scale">
                {(shown < groups.len()).then_some("…")}
                {number.scale()}
                {(!unit.is_empty()).then_some("\u{a0}𝑖")}
            </span>
        </span>
    }
    .into_any()
}

fn listing(title: &'static str, number: &Decimal<'_>) -> AnyView {
    let line = |(count, groups): (usize, Vec<String>)| {
        let count = if count == 0 { String::new() } else { count.to_string() };
        format!(
            "<span class=\"line\" data-count=\"{count}\"><span class=\"digits\">{}</span></span>",
            markup(&groups)
        )
    };
    let lines: String = number.lines().into_iter().map(line).collect();
    let size = if number.negative { ", without the minus sign" } else { "" };
    let scale = if number.power.is_empty() {
        String::new()
    } else {
        format!(", to be taken{}", number.scale())
    };
    view! {
        <figure class="listing">
            <figcaption>{title}{size}{scale}<span>"decimals"</span></figcaption>
            <div role="group" aria-label=title tabindex="0" inner_html=lines></div>
        </figure>
    }
    .into_any()
}
