//! Native queries and commands, against a server that is slow, fails and drops connections.

use std::{sync::Arc, time::Duration};

use e2e::{Fault, Proxy, Site, eventually, eventually_eq};
use mutekt_core::{prelude::*, query::QueryStatus, run_blocking};

/// Counts the products that match `text`.
async fn count(proxy: Arc<Proxy>, text: &'static str) -> Result<u64, ureq::Error> {
    let url = proxy.url(&format!("api/products?text={text}&page=0"));
    let agent = ureq::Agent::config_builder()
        .proxy(None)
        .build()
        .new_agent();
    let body = run_blocking(move || agent.get(url).call()?.body_mut().read_to_string()).await?;
    let found: serde_json::Value = serde_json::from_str(&body).unwrap();
    Ok(found["total"].as_u64().unwrap())
}

fn start() -> (Arc<Proxy>, Scope, Mutable<&'static str>) {
    let proxy = Arc::new(Proxy::before(Site::ssr()));
    (proxy, Scope::new(), Mutable::from_value("oak"))
}

#[test]
fn slow_answers_go_to_their_own_keys() {
    let (proxy, scope, text) = start();
    proxy.set_fault(Fault::Slow);
    let server = proxy.clone();
    let query = scope.query(&text, move |text| count(server.clone(), text));
    let query = query.fresh_for(Duration::MAX).start();
    eventually_eq(|| proxy.calls().len(), 1);
    text.set("lamp");
    eventually_eq(|| proxy.calls().len(), 2);
    assert_eq!(
        (query.value().get(), query.is_loading().get()),
        (None, true)
    );

    proxy.set_fault(Fault::None);
    eventually_eq(|| query.value().get(), Some(30));
    text.set("oak");
    eventually_eq(|| query.value().get(), Some(42));
    assert_eq!(proxy.calls().len(), 2);
}

#[test]
fn a_dropped_connection_is_retried_a_refusal_is_not_and_both_keep_the_value() {
    let (proxy, scope, text) = start();
    let server = proxy.clone();
    let query = scope.query(&text, move |text| count(server.clone(), text));
    let query = query.retry_if(|error| !matches!(error, ureq::Error::StatusCode(_)));
    let query = query.retries(2).retry_pause(Duration::ZERO).start();
    eventually_eq(|| query.value().get(), Some(42));

    for (fault, attempts) in [(Fault::Drops, 3), (Fault::Fails, 1)] {
        let before = proxy.calls().len();
        proxy.set_fault(fault);
        query.refresh();
        eventually("the end", || !query.is_loading().get());
        let is_refusal = matches!(*query.error().get().unwrap(), ureq::Error::StatusCode(503));
        assert_eq!(is_refusal, fault == Fault::Fails);
        assert_eq!(proxy.calls().len() - before, attempts);
        assert_eq!(query.value().get(), Some(42));
    }
    proxy.set_fault(Fault::None);
    query.refresh();
    eventually("an answer", || query.status().get() == QueryStatus::Ready);
}

#[test]
fn a_command_that_times_out_or_loses_its_connection_takes_its_edit_back() {
    let (proxy, scope, _) = start();
    let likes = Mutable::from_value(0);
    let like = || {
        let server = proxy.clone();
        let like = scope.command(move |text| count(server.clone(), text));
        like.optimistic(&likes, |likes, _| *likes += 1)
    };
    proxy.set_fault(Fault::Slow);
    let patient = like();
    patient.run("oak").unwrap();
    let hasty = like().timeout(Duration::from_millis(20), || ureq::Error::ConnectionFailed);
    hasty.run("oak").unwrap();
    eventually("the timeout", || hasty.error().get().is_some());
    assert_eq!((likes.get(), patient.is_running().get()), (1, true));

    proxy.set_fault(Fault::Drops);
    eventually("the failure", || patient.error().get().is_some());
    assert_eq!((likes.get(), patient.can_run().get()), (0, true));
}
