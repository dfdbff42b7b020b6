//! A pattern as the public types hold it: borrowed from an expansion, or owned if it was compiled at
//! run time. Without the feature `dynamic` each enum here has one variant, and costs nothing.

#[cfg(feature = "dynamic")]
use alloc::{boxed::Box, sync::Arc};

#[cfg(feature = "dynamic")]
use regex_automata::PatternID;

#[cfg(feature = "dynamic")]
use crate::dynamic::Dynamic;
use crate::engine::{Engine, Gate, Matcher};

/// What a `Regex` knows of its pattern. The fields are those of a [`Matcher`].
#[derive(Clone)]
pub(crate) struct Compiled {
    pub(crate) groups: usize,
    pub(crate) names: Names,
    pub(crate) static_groups: Option<usize>,
    pub(crate) gate: Gate<'static>,
    pub(crate) origin: Origin,
}

/// The text of a pattern, and what searches for it.
#[derive(Clone)]
pub(crate) enum Origin {
    Static(&'static str, &'static dyn Engine),
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<str>, Dynamic),
}

impl Compiled {
    pub(crate) const fn new(matcher: Matcher) -> Self {
        let Matcher { pattern, groups, names, static_groups, gate, engine } = matcher;
        let (names, origin) = (Names::Static(names), Origin::Static(pattern, engine));
        Self { groups, names, static_groups, gate, origin }
    }

    #[cfg(feature = "dynamic")]
    pub(crate) fn dynamic(pattern: &str, engine: Dynamic) -> Self {
        let names = engine.0.group_info().pattern_names(PatternID::ZERO).enumerate();
        let names: Arc<[(Box<str>, usize)]> =
            names.filter_map(|(group, name)| Some((name?.into(), group))).collect();
        Self {
            groups: engine.0.captures_len(),
            // Each `Captures` clones the names, and threads would contend for a shared count.
            names: if names.is_empty() { Names::Static(&[]) } else { Names::Dynamic(names) },
            static_groups: engine.0.static_captures_len(),
            gate: Gate::OPEN,
            origin: Origin::Dynamic(pattern.into(), engine),
        }
    }

    #[inline(always)]
    pub(crate) fn pattern(&self) -> &str {
        match &self.origin {
            Origin::Static(pattern, _) => pattern,
            #[cfg(feature = "dynamic")]
            Origin::Dynamic(pattern, _) => pattern,
        }
    }

    #[inline(always)]
    pub(crate) fn engine(&self) -> &dyn Engine {
        match &self.origin {
            Origin::Static(_, engine) => *engine,
            #[cfg(feature = "dynamic")]
            Origin::Dynamic(_, engine) => engine,
        }
    }
}

/// The named groups as `(name, index)`, by index. A name may repeat.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    Static(&'static [(&'static str, usize)]),
    /// Shared, because a `Captures` may outlive its `Regex`.
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<[(Box<str>, usize)]>),
}

impl Names {
    /// The named group that has `earlier` others before it.
    #[inline]
    pub(crate) fn get(&self, earlier: usize) -> Option<(&str, usize)> {
        match self {
            Self::Static(names) => names.get(earlier).copied(),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(names) => names.get(earlier).map(|(name, group)| (&**name, *group)),
        }
    }

    /// The first value that `read` gives for a group called `name`.
    #[inline]
    pub(crate) fn find_map<T>(&self, name: &str, read: impl Fn(usize) -> Option<T>) -> Option<T> {
        match self {
            Self::Static(names) => names.iter().filter(|it| it.0 == name).find_map(|it| read(it.1)),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(names) => read(names.iter().find(|it| *it.0 == *name)?.1),
        }
    }
}
