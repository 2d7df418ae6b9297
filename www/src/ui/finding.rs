//! The answer to a comparison or a search, and the button that looks for a closed form.

use leptos::prelude::*;
use polyzeta::Finding;

use super::engine::{Ticket, Worker};
use super::stage::mathml;
use super::state::State;
use crate::model::finding::{closed_form_request, conjecture, labels};

pub fn card(finding: &Finding) -> AnyView {
    let formula = conjecture(finding).and_then(|text| mathml(&text)).map(|markup| {
        view! { <div class="conjecture" role="group" aria-label="Conjecture" tabindex="0" inner_html=markup></div> }
    });
    view! {
        <div class="finding">
            <h3>{labels(finding.kind).0}</h3>
            {formula}
            <p>{finding.message.clone()}</p>
        </div>
    }
    .into_any()
}

/// The search has a worker of its own, so the value stays while it runs.
#[component]
pub fn ClosedForm() -> impl IntoView {
    let state = State::get();
    let request =
        Memo::new(move |_| closed_form_request(&state.text.read(), &state.answer()?.result));
    let (searching, found) = (RwSignal::new(false), RwSignal::new(None::<Result<Finding, String>>));
    Effect::new(move || {
        request.track();
        searching.set(false);
        found.set(None);
    });
    let worker = Worker::new();
    Effect::new(move |running: Option<Option<Ticket>>| {
        drop(running);
        let text = searching.get().then(|| request.get_untracked())??;
        found.set(None);
        worker.start(async move |job| {
            let reply = job.evaluate(&text, "{}", |_, _| ()).await?;
            found.try_set(
                reply
                    .map(|answer| answer.result.finding)
                    .map_err(|failure| failure.message().into())
                    .transpose(),
            );
            searching.try_set(false);
            Some(())
        })
    });
    let outcome = move || match found.get()? {
        Ok(finding) => Some(card(&finding)),
        Err(message) => Some(view! { <p class="quiet">{message}</p> }.into_any()),
    };
    view! {
        <div class="closed-form" hidden=move || request.read().is_none()>
            <button class="link" on:click=move |_| searching.update(|on| *on = !*on)>
                {move || if searching.get() { "Stop the search" } else { "Find a closed form" }}
            </button>
            <div role="status">{outcome}</div>
        </div>
    }
}
