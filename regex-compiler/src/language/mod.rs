//! Regular languages of whole strings, and the operations on them.
