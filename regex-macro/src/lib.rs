//! The procedural macros behind `static-regex`.
