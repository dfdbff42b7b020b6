//! Removes ε-transitions.
