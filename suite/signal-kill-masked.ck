# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M1", "sets-and-masks",
               "masking SIG_KILL has no effect.",
               <<'EOF');
(signal-kill-masked) begin
(signal-kill-masked) the victim is gone
(signal-kill-masked) end
EOF
pass;
