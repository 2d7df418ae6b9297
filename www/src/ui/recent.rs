//! The recent sums. Where storage is off or full, they last until the page is closed.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;

use super::browser;
use super::gallery::SumLink;
use super::state::State;
use crate::model::link::Link;
use crate::model::recent::{Recent, STORAGE_KEY};
use crate::model::request::{DIGITS, Request};

/// A value that stands this long ends a run of keystrokes.
const REST: Duration = Duration::from_secs(2);

/// `None` when the stored list belongs to a later release.
fn stored() -> Option<Recent> {
    Recent::read(&browser::load(STORAGE_KEY).unwrap_or_default())
}

#[component]
pub fn RecentSums() -> impl IntoView {
    let state = State::get();
    let recent = RwSignal::new(stored().unwrap_or_default());
    let save =
        move || stored().is_some() && browser::store(STORAGE_KEY, &recent.read_untracked().write());
    let other_tabs = window_event_listener(ev::storage, move |_| {
        if let Some(list) = stored() {
            recent.set(list);
        }
    });
    on_cleanup(|| other_tabs.remove());

    let answered = Memo::new(move |_| state.answer().map(|_| state.request.get_untracked()));
    Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
        if let Some(Some(timer)) = timer {
            timer.clear();
        }
        let (request, settled) = (answered.get()?, state.settled.get());
        if !settled {
            return set_timeout_with_handle(move || state.settled.set(true), REST).ok();
        }
        // The opening example was nobody's choice.
        let current = request == state.request.get_untracked();
        if current && (request != Link::read("").request || !browser::fragment().is_empty()) {
            recent.update(|recent| recent.add(request));
            save();
        }
        None
    });
    let clear = move |_| {
        recent.set(Recent::default());
        save();
        browser::focus("examples");
    };
    let item = |request: Request| {
        let (text, digits) =
            (request.text.clone(), format!(" {} digits", request.controls().shown(DIGITS)));
        view! { <li><SumLink request><code>{text}</code><small>{digits}</small></SumLink></li> }
    };
    view! {
        <section class="recent" aria-labelledby="recent-title" hidden=move || recent.read().0.is_empty()>
            <div class="heading">
                <h2 id="recent-title">"Recent sums"</h2>
                <button class="link" on:click=clear>"Clear the list"</button>
            </div>
            <ul>{move || recent.get().0.into_iter().map(item).collect_view()}</ul>
        </section>
    }
}
