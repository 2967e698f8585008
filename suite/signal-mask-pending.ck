# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M3", "masked-signals-stay-pending",
               "masking a signal puts it off, as in Linux. It must not be "
               . "thrown away, either when it is sent or when the scheduler "
               . "passes over it.",
               <<'EOF');
(signal-mask-pending) begin
(signal-mask-pending) unmasking
+ SIG_CHLD
(signal-mask-pending) end
EOF
pass;
