//! What the other crates are tested with.
