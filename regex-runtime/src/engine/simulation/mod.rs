//! Linear-time simulation of NFAs whose DFA would be too large.
