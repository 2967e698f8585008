# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S4", "merging",
               "two SIG_UNBLOCK to one thread are queued as one, and wake it "
               . "once.",
               <<'EOF');
(signal-unblock-twice) begin
(signal-unblock-twice) times woken: 1
(signal-unblock-twice) end
EOF
pass;
