//! `#[derive(Lexer)]`, and the enum `FromRegex::find_iter` that shares its machinery.

mod api;
mod linearity;
mod random;
mod rules;
