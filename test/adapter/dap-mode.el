;;; Drives dap-mode in batch mode: stops at line PINTOS_LINE of PINTOS_FILE and prints the locals. -*- lexical-binding: t -*-

(defun pintos-wait-for (test)
  (with-timeout (30 (error "Timed out"))
    (while (not (funcall test))
      (accept-process-output nil 0.05))))

(defun pintos-ask (command &rest arguments)
  (let (response)
    (dap--send-message (dap--make-request command arguments)
                       (lambda (answer) (setq response answer))
                       (dap--cur-session))
    (pintos-wait-for (lambda () response))
    (gethash "body" response)))

(find-file (getenv "PINTOS_FILE"))
(forward-line (1- (string-to-number (getenv "PINTOS_LINE"))))
(dap-breakpoint-add)
(dap-debug (copy-tree (cdr (assoc "Pintos test" dap-debug-template-configurations))))
(pintos-wait-for (lambda () (dap--debug-session-active-frame (dap--cur-session))))

(let* ((frame (dap--debug-session-active-frame (dap--cur-session)))
       (locals (elt (gethash "scopes" (pintos-ask "scopes" :frameId (gethash "id" frame))) 0))
       (reference (gethash "variablesReference" locals)))
  (princ (format "%s:%d\n" (gethash "name" frame) (gethash "line" frame)))
  (seq-doseq (variable (gethash "variables" (pintos-ask "variables" :variablesReference reference)))
    (princ (format "%s = %s\n" (gethash "name" variable) (gethash "value" variable)))))

(dap-disconnect (dap--cur-session))
