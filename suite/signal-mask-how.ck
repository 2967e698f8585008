# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M2", "sets-and-masks",
               "sigprocmask adds to, takes from or replaces the mask, and "
               . "stores the mask from before the call.",
               <<'EOF');
(signal-mask-how) begin
(signal-mask-how) blocking adds: yes
(signal-mask-how) the old mask is reported: yes
(signal-mask-how) unblocking takes away: yes
(signal-mask-how) setting replaces: yes
(signal-mask-how) end
EOF
pass;
