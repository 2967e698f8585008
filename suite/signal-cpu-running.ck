# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S6", "lifetimes",
               "a thread that outlives its setlifetime() is ended by a "
               . "handler that prints that lifetime.",
               <<'EOF');
(signal-cpu-running) begin
> SIG_CPU lifetime=20
(signal-cpu-running) the victim is gone
(signal-cpu-running) end
EOF
pass;
