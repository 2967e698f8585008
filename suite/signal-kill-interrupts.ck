# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "kill leaves interrupts as it found them, also when it "
               . "refuses.",
               <<'EOF');
(signal-kill-interrupts) begin
(signal-kill-interrupts) on after a signal that is sent: yes
(signal-kill-interrupts) on after one to nobody: yes
(signal-kill-interrupts) on after one that only the kernel sends: yes
(signal-kill-interrupts) end
EOF
pass;
