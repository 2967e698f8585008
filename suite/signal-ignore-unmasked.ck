# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M5", "ignoring",
               "the mask and SIG_IGN are separate: masking a signal and "
               . "unmasking it leaves it ignored.",
               <<'EOF');
(signal-ignore-unmasked) begin
- SIG_CHLD
(signal-ignore-unmasked) the child is gone
(signal-ignore-unmasked) end
EOF
pass;
