//! Copying the result, and the snippets that embed it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser;
use super::engine::Answer;
use super::state::State;
use crate::model::export;
use crate::model::link::Link;

type Format = fn(&Link, &Answer) -> String;

const FORMATS: [(&str, Format); 6] = [
    ("Text", |link, answer| export::plain(&link.request, &answer.result)),
    ("LaTeX", |link, answer| export::latex(&link.request, &answer.result)),
    ("JSON", |_, answer| answer.json.clone()),
    ("Command", |link, _| export::command(&link.request)),
    ("JavaScript", |link, _| export::javascript(&link.request)),
    ("Link", |link, _| browser::page() + &link.write()),
];

#[derive(Clone, PartialEq)]
enum Copied {
    Nothing,
    Done(&'static str),
    /// The browser kept this text from the clipboard.
    Refused(String),
}

fn copy(copied: RwSignal<Copied>, name: &'static str, text: String) {
    spawn_local(async move {
        if browser::copy(&text).await {
            copied.set(Copied::Done(name));
        } else {
            copied.set(Copied::Refused(text));
            browser::focus("by-hand");
        }
    });
}

#[component]
pub fn Share() -> impl IntoView {
    let state = State::get();
    let (copied, embedding) = (RwSignal::new(Copied::Nothing), RwSignal::new(false));
    Effect::new(move || {
        state.link.track();
        state.outcome.track();
        copied.set(Copied::Nothing);
    });
    let idle = move || state.answer().is_none();
    let button = move |(name, format): (&'static str, Format)| {
        let press = move |_| {
            if let Some(answer) = untrack(|| state.answer()) {
                copy(copied, name, format(&state.link.get_untracked(), &answer));
            }
        };
        view! {
            <button class="chip" class:done=move || copied.get() == Copied::Done(name)
                aria-label=format!("Copy {name}") disabled=idle on:click=press>{name}</button>
        }
    };
    let news = move || match copied.get() {
        Copied::Done(name) => format!("{name} copied."),
        _ => String::new(),
    };
    let by_hand = move || match copied.get() {
        Copied::Refused(text) => Some(view! {
            <div class="snippet">
                <label for="by-hand">"The browser did not allow copying. Copy it from here."</label>
                <textarea id="by-hand" readonly rows="3" prop:value=text></textarea>
            </div>
        }),
        _ => None,
    };
    view! {
        <div class="share">
            <span class="lead" aria-hidden="true">{move || if news().is_empty() { "Copy" } else { "Copied" }}</span>
            {FORMATS.map(button)}
            <button class="chip embed" disabled=idle aria-expanded=move || embedding.get().to_string()
                on:click=move |_| embedding.update(|open| *open = !*open)>"Embed"</button>
            <span class="unseen" role="status">{news}</span>
        </div>
        {by_hand}
        <Show when=move || embedding.get() && !idle()><Embed copied /></Show>
    }
}

#[component]
fn Embed(copied: RwSignal<Copied>) -> impl IntoView {
    let state = State::get();
    let page = browser::page();
    let site = page[..page.rfind('/').map_or(0, |slash| slash + 1)].to_string();
    let element = Memo::new(move |_| export::element(&state.request.get(), &site));
    let iframe = Memo::new(move |_| export::iframe(&state.request.get(), &page));
    let snippet = move |name: &'static str, purpose: &'static str, text: Memo<String>| {
        let id = format!("embed-{}", name.to_lowercase());
        view! {
            <div class="snippet">
                <label for=id.clone()><strong>{name}</strong>" "{purpose}</label>
                <button class="chip" class:done=move || copied.get() == Copied::Done(name) aria-label=format!("Copy {name}")
                    on:click=move |_| copy(copied, name, text.get_untracked())>"Copy"</button>
                <textarea id=id readonly rows="3" prop:value=text></textarea>
            </div>
        }
    };
    view! {
        {snippet("Element", "sets the sum and its value in your own text.", element)}
        {snippet("Iframe", "puts a small calculator on your page.", iframe)}
        <p class="hint">"Both load from this site, so your readers must be able to reach its address."</p>
    }
}
