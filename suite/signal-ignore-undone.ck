# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M4", "ignoring",
               "after SIG_DFL, a signal that was ignored before is handled "
               . "again.",
               <<'EOF');
(signal-ignore-undone) begin
+ SIG_CHLD
(signal-ignore-undone) end
EOF
pass;
