# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S6", "lifetimes",
               "a lifetime includes the time that a thread waits, so it also"
               . " runs out for a thread that is blocked.",
               <<'EOF');
(signal-cpu-waiting) begin
(signal-cpu-waiting) the victim is gone
(signal-cpu-waiting) end
EOF
pass;
