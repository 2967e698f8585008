# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M3", "masked-signals-stay-pending",
               "SIG_UNBLOCK is not delivered while its receiver masks it, "
               . "whatever the mask of the running thread.",
               <<'EOF');
(signal-mask-unblock) begin
(signal-mask-unblock) the sleeper is blocked
(signal-mask-unblock) end
EOF
pass;
