//! The language server, as an editor sees it: the real binary over standard input and output.

mod actions;
mod capabilities;
mod channels;
mod client;
mod clients;
mod commands;
mod completion;
mod configuration;
mod diagnostics;
mod doubts;
mod features;
mod hover;
mod lifecycle;
mod limits;
mod no_grammar;
mod outdated;
mod progress;
mod same_as;
mod sync;
mod typing;
mod uris;
mod view;
