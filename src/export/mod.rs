//! Trees and tables as text, Markdown, LaTeX, DOT and SVG.
