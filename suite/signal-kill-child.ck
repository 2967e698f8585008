# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D3", "ending-the-picked-thread",
               "the handler of SIG_KILL prints a message and ends the "
               . "receiver before it runs again.",
               <<'EOF');
(signal-kill-child) begin
> SIG_KILL
(signal-kill-child) the victim is gone, after 0 more turns
(signal-kill-child) kill returned 0
(signal-kill-child) end
EOF
pass;
