# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S5", "ending-the-picked-thread",
               "a thread that a handler ends has terminated too, so its "
               . "parent gets SIG_CHLD.",
               <<'EOF');
(signal-chld-killed) begin
(signal-chld-killed) the victim is gone, and its parent wakes
+ SIG_CHLD
(signal-chld-killed) end
EOF
pass;
