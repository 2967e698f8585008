# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D2", "running-handlers",
               "the handler of SIG_USER prints which thread sent it to "
               . "which, and the receiver goes on.",
               <<'EOF', <<'EOF');
(signal-user-message) begin
> SIG_USER from=6:source to=5:target
(signal-user-message) kill returned 0
(signal-user-message) the target is ready
(signal-user-message) end
EOF
(signal-user-message) begin
(signal-user-message) kill returned -1
(signal-user-message) the target is ready
(signal-user-message) end
EOF
pass;
