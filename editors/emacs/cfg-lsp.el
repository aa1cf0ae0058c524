;;; cfg-lsp.el --- Context-free grammars with Eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; Starts cfg-lsp for .cfg and .pcfg files that have a rule with an arrow.
;; For any other grammar, M-x cfg-grammar-mode.

;;; Code:

(require 'eglot)

(define-derived-mode cfg-grammar-mode prog-mode "Grammar"
  "Major mode for context-free grammars."
  (setq-local comment-start "# ")
  (modify-syntax-entry ?\" ".")
  (font-lock-add-keywords nil '(("^\\s-*#.*" . font-lock-comment-face)
                                ("'[^' \n]+'\\|\"[^\"\n]+\"" . font-lock-string-face)
                                ("->\\|→\\|::=\\||" . font-lock-keyword-face)))
  (eglot-ensure))

(defun cfg-grammar-file-p ()
  "Whether this buffer's name and text are those of a grammar."
  (and (string-match-p "\\.p?cfg\\'" (or buffer-file-name ""))
       (re-search-forward "^\\s-*\\(<[^>\n]+>\\|[^#;= \t\n]+\\)\\s-*\\(->\\|→\\|::=\\)" nil t)))

(add-to-list 'magic-mode-alist '(cfg-grammar-file-p . cfg-grammar-mode))
(add-to-list 'eglot-server-programs '(cfg-grammar-mode "cfg-lsp" "--stdio"))

(provide 'cfg-lsp)
;;; cfg-lsp.el ends here
