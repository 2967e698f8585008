# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M4", "ignoring",
               "signal() must not let a thread ignore SIG_KILL.",
               <<'EOF');
(signal-kill-ignored) begin
(signal-kill-ignored) the victim is gone
(signal-kill-ignored) end
EOF
pass;
