# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M3", "masked-signals-stay-pending",
               "a signal is not delivered while it is masked.",
               <<'EOF');
(signal-mask-holds) begin
- SIG_CHLD
(signal-mask-holds) the child is gone
(signal-mask-holds) end
EOF
pass;
