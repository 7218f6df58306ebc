//! Discriminants, and resultants of several forms.
