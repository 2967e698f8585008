# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D3", "running-handlers",
               "a thread that is killed before its first run never runs: "
               . "signals are delivered on a new thread's first switch too.",
               <<'EOF');
(signal-kill-newborn) begin
(signal-kill-newborn) the victim is gone
(signal-kill-newborn) it ran after it was killed: no
(signal-kill-newborn) end
EOF
pass;
