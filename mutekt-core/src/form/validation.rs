//! The part of a form that does not depend on its model's type: checks, problems and touches.

use std::any::TypeId;
use std::sync::{Arc, Mutex};

use super::errors::FieldError;
use super::flow_cache::{FieldRef, FlowCache};
use super::problem::{Findings, Problem, ProblemKind, Source, join};
use super::touches::Touches;
use crate::handles::{Mutable, PlaceId, Readable, StateFlow, combine};
use crate::lock::lock;
use crate::text::KeptLocale;
use crate::typing::board::{BadText, Board};

pub(super) struct Validation {
    pub place: PlaceId,
    /// The sources of problems. Where a field has several problems, the earliest list's is shown.
    pub unparsed: StateFlow<Vec<Source>>,
    pub rules: Mutable<Vec<Source>>,
    pub refusals: Mutable<Vec<Source>>,
    #[cfg_attr(not(feature = "scope"), allow(dead_code))]
    pub async_rules: Mutable<Vec<Source>>,
    sources: StateFlow<Vec<Source>>,
    pub touches: Arc<Touches>,
    pub locale: KeptLocale,

    pub problems: Findings,
    pub is_valid: StateFlow<bool>,
    pub is_checking: StateFlow<bool>,
    pub errors: StateFlow<Vec<FieldError>>,
    field_errors: FlowCache<Option<String>>,
    field_touches: FlowCache<bool>,
    types_without_control: Mutex<Vec<TypeId>>,
    kept: Mutex<Vec<Box<dyn Send>>>,
}

impl Validation {
    pub fn new(place: PlaceId, presence: StateFlow<bool>, board: Arc<Board>) -> Arc<Self> {
        let unparsed = bad_text_within(&board, place.clone());
        let [rules, refusals, async_rules] =
            [(); 3].map(|()| Mutable::from_value(Vec::<Source>::new()));
        let touches = Touches::new();
        let shown = touches.clone();

        let sources = combine((&unparsed, &rules, &refusals, &async_rules), |lists| {
            let lists = [lists.0, lists.1, lists.2, lists.3];
            lists.into_iter().flatten().cloned().collect::<Vec<_>>()
        });
        let problems = findings_of(&sources);
        let validation = Arc::new(Self {
            is_valid: combine((&problems, &presence), |(problems, &present)| {
                present && problems.iter().all(|it| it.kind == ProblemKind::Failed)
            }),
            is_checking: problems
                .map(|all| all.iter().any(|it| it.kind == ProblemKind::Unanswered)),
            errors: combine((&problems, &touches.changes), move |(problems, _)| {
                FieldError::first_of_each(problems, &shown)
            }),
            place,
            unparsed,
            rules,
            refusals,
            async_rules,
            sources,
            touches,
            locale: KeptLocale::now(),
            problems,
            field_errors: FlowCache::new(),
            field_touches: FlowCache::new(),
            types_without_control: Mutex::default(),
            kept: Mutex::default(),
        });
        validation.keep(board);
        validation
    }

    /// Keeps a guard for as long as the form lives.
    pub fn keep(&self, guard: impl Send + 'static) {
        lock(&self.kept).push(Box::new(guard));
    }

    pub fn add_rule(&self, rule: Source) {
        self.rules.update(|rules| rules.push(rule));
    }

    pub fn error(&self, place: &PlaceId) -> StateFlow<Option<String>> {
        self.field_errors.get(place, || {
            let problems = problems_at(&self.sources, place);
            let touches = self.touches.clone();
            combine((&problems, &self.touches.changes), move |(problems, _)| {
                let mut first = None;
                touches.each_shown(problems, &mut |_, message| {
                    first.get_or_insert_with(|| message.to_owned());
                });
                first
            })
        })
    }

    pub fn is_first_report_of(&self, without_control: TypeId) -> bool {
        let mut reported = lock(&self.types_without_control);
        let is_first = !reported.contains(&without_control);
        reported.extend(is_first.then_some(without_control));
        is_first
    }

    pub fn is_touched(&self, field: &impl Readable) -> StateFlow<bool> {
        let place = field.place_id();
        let make = || {
            let (place, touches) = (place.clone(), self.touches.clone());
            self.touches
                .changes
                .map(move |_| touches.is_touched(&place))
        };
        self.field_touches.get(&place, make)
    }

    /// Runs after each commit, so that a server's error does not come back with the old value.
    pub fn forget_answered_refusals(&self) {
        let mut stale = self.refusals.get();
        stale.retain(|refusal| refusal.findings.with(Vec::is_empty));
        if !stale.is_empty() {
            self.refusals
                .update(|all| all.retain(|it| !stale.contains(it)));
        }
    }
}

fn bad_text_within(board: &Board, place: PlaceId) -> StateFlow<Vec<Source>> {
    let source = |bad: &BadText| {
        let field = FieldRef {
            id: bad.field.clone(),
            presence: bad.presence.clone(),
        };
        let problem = Problem::broken(field.id.clone(), bad.message.clone());
        Source::on(&field, StateFlow::constant(vec![problem]))
    };
    let within: StateFlow<Vec<BadText>> = board.bad_text.map(move |all| {
        let within = all.iter().filter(|bad| place.contains(&bad.field));
        within.cloned().collect()
    });
    within.map(move |within| within.iter().map(source).collect())
}

pub(super) fn findings_of(sources: &StateFlow<Vec<Source>>) -> Findings {
    sources.flat_map(|sources| {
        let findings: Vec<_> = sources.iter().map(|it| it.findings.clone()).collect();
        join(&findings)
    })
}

/// The problems of one place. It depends on no check of any other field.
pub(super) fn problems_at(
    sources: &impl Readable<Value = Vec<Source>>,
    place: &PlaceId,
) -> Findings {
    let (for_sources, place) = (place.clone(), place.clone());
    let concerned: StateFlow<Vec<Source>> = sources.map(move |all| {
        let concerned = all.iter().filter(|source| source.concerns(&for_sources));
        concerned.cloned().collect()
    });
    concerned.flat_map(move |sources| {
        let findings = sources
            .iter()
            .map(|source| source.findings_at(place.clone()));
        join(&findings.collect::<Vec<_>>())
    })
}
