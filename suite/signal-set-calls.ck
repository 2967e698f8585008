# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M1", "sets-and-masks",
               "each of the four signals that can be masked has one of the "
               . "four low bits, and the calls on sets return 0.",
               <<'EOF');
(signal-set-calls) begin
(signal-set-calls) emptied: 0
(signal-set-calls) each added twice: 15
(signal-set-calls) each deleted twice: 0
(signal-set-calls) filled: 15
(signal-set-calls) calls that did not return 0: 0
(signal-set-calls) end
EOF
pass;
