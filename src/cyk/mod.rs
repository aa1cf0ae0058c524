//! Recognition, the table, tree counts and trees.
