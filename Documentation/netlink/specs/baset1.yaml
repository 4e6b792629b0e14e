# SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR BSD-3-Clause)

name: baset1

doc: |
  The state, events, test modes, OAM and TC10 sleep of an interface's
  100BASE-T1 or 1000BASE-T1 PHY, whichever driver is bound to it, or of the soft
  PCS as MultiGBASE-A, which has no TC10. No request waits.
  An operation that is not a get, a get with the clear flag, and
  any operation on a PHY chip need CAP_NET_ADMIN over the interface's network
  namespace. A reply leaves out what the PHY cannot tell, and what its type lacks.
  On 100BASE-T1, training-set and OAM are refused.

definitions:
  -
    type: const
    name: oam-data-len
    value: 8
  -
    type: const
    name: oam-number-max
    value: 15
  -
    type: const
    name: user-field-max
    value: 127
  -
    type: const
    name: oam-status-len
    value: 4
  -
    type: enum
    name: down-reason
    doc: Why a link is down, or why it was lost.
    entries:
      -
        name: interface-down
        doc: The interface is down.
      -
        name: low-power
        doc: The PMA is in low-power mode.
      -
        name: tx-disabled
        doc: The transmitter is disabled.
      -
        name: test-mode
        doc: A test pattern is being sent.
      -
        name: cable-test
        doc: A cable test is running.
      -
        name: starting
        doc: Start-up is under way, and nothing has gone wrong yet.
      -
        name: no-signal
        doc: The line is silent.
      -
        name: two-masters
        doc: The partner is a master too.
      -
        name: unknown-signal
        doc: The signal is no start-up of this PHY type.
      -
        name: no-training
        doc: The partner is heard, but it does not train.
      -
        name: noise
        doc: The receiver's error measure is too large.
      -
        name: errors
        doc: Too many RS frames are bad, although the error measure is small.
      -
        name: partner-not-ready
        doc: The partner says that its receiver is not OK.
      -
        name: no-refresh
        doc: No good refresh came in LPI. Only for a loss.
      -
        name: restart
        doc: A reset, or a setting that needs a new training. Only for a loss.
      -
        name: front-end
        doc: The front end has failed, or was not served in time.
      -
        name: wrong-speed
        doc: Negotiation is off, and the partner is at the other speed.
      -
        name: partner-forced
        doc: This end negotiates, and the partner does not.
      -
        name: partner-negotiates
        doc: The partner negotiates, and this end does not.
      -
        name: no-common-speed
        doc: The two ends offer no speed in common.
      -
        name: role-fault
        doc: Both ends negotiate, and insist on the same role.
      -
        name: own-signal
        doc: The only pages that come are this end's own.
      -
        name: two-cameras
        doc: Both ends send the fast path of MultiGBASE-A.
      -
        name: two-hosts
        doc: Both ends send the slow path of MultiGBASE-A.
      -
        name: cable-too-long
        doc: The cable's delay is over the 160 ns of MultiGBASE-A.
      -
        name: sleep
        doc: The port sleeps by TC10.
  -
    type: enum
    name: cable-test-result
    doc: What a cable test found.
    entries:
      -
        name: good
        doc: No fault.
      -
        name: open
        doc: The pair is open.
      -
        name: short
        doc: The pair is shorted.
      -
        name: noise
        doc: The line was not quiet, so an echo would mean nothing.
      -
        name: unsupported
        doc: The front end cannot capture an echo.
  -
    type: enum
    name: oam-health
    doc: A receiver's health, as OAM frames code it (IEEE 802.3 97.3.8).
    entries:
      -
        name: failing
        doc: The link is about to drop.
      -
        name: leave-lpi
        doc: Refreshes are not enough, and the partner must leave LPI.
      -
        name: marginal
        doc: The margin is small.
      -
        name: good
        doc: The margin is good.
  -
    type: flags
    name: link-mode
    doc: The PHY types that a base page offers.
    entries:
      -
        name: 100base-t1
        doc: 100 Mb/s.
      -
        name: 1000base-t1
        doc: 1000 Mb/s.
  -
    type: enum
    name: role-request
    doc: The role that a base page asks for.
    entries:
      -
        name: preferred-slave
        doc: Slave, unless the partner's request wins.
      -
        name: preferred-master
        doc: Master, unless the partner's request wins.
      -
        name: forced-slave
        doc: Slave, or no link.
      -
        name: forced-master
        doc: Master, or no link.
  -
    type: enum
    name: precoder
    doc: Of the PAM4 symbols of MultiGBASE-A, which only 10 Gb/s has.
    entries:
      -
        name: none
        doc: No precoder.
      -
        name: 1-minus-d
        doc: 1-D.
      -
        name: 1-plus-d
        doc: 1+D.
      -
        name: 1-minus-d2
        doc: 1-D^2.
  -
    type: enum
    name: jitter-pattern
    doc: What test mode 2 of MultiGBASE-A sends.
    entries:
      -
        name: square
        doc: A square wave.
      -
        name: jp03a
        doc: JP03A.
      -
        name: jp03b
        doc: JP03B.
  -
    type: enum
    name: sleep-state
    doc: The states of OPEN Alliance TC10.
    entries:
      -
        name: normal
        doc: Awake.
      -
        name: ack
        doc: The partner has asked for sleep, and this end may still refuse.
      -
        name: request
        doc: This end asks for sleep, or agrees to it.
      -
        name: silent
        doc: Both ends have agreed, and this end waits for a quiet line.
      -
        name: fail
        doc: A negotiation has failed. The port goes on to normal at once.
      -
        name: sleep
        doc: Asleep.
  -
    type: enum
    name: sleep-error
    doc: Why a negotiation of sleep failed.
    entries:
      -
        name: timeout
        doc: The partner did not answer. It has refused, or has no TC10.
      -
        name: refused
        doc: This end has refused.
      -
        name: no-link
        doc: There was no link, or it failed.
      -
        name: woken
        doc: A wake-up from either end came first.
      -
        name: not-quiet
        doc: The partner did not fall silent.
  -
    type: enum
    name: wake-cause
    doc: The cause of a wake-up.
    entries:
      -
        name: local
        doc: A request at this end.
      -
        name: wup
        doc: The partner's wake-up pulse, without a link.
      -
        name: wur
        doc: The partner's wake-up request, over the link.
      -
        name: forwarded
        doc: A wake-up of another port of the wake group.
  -
    type: enum
    name: event-type
    doc: What has happened, and the attributes that describe it.
    entries:
      -
        name: link
        doc: The link has come up, with speed; or gone down, with down-reason.
      -
        name: sqi
        doc: The link has a new sqi.
      -
        name: errors
        doc: A burst, with errors-corrected, errors-uncorrected and duration-ns.
      -
        name: sleep-state
        doc: A new sleep-state, with sleep-error if that is fail.
      -
        name: wake-up
        doc: A wake-up, with wake-cause.
      -
        name: oam-health
        doc: A new partner-health.
      -
        name: oam-message
        doc: A message has arrived, with oam-number.
      -
        name: overflow
        doc: The port's queue was full, and lost-events are missing here.

attribute-sets:
  -
    name: baset1
    doc: A u8 with no other range is a boolean.
    attributes:
      -
        name: pad
        type: pad
      -
        name: ifindex
        type: u32
        doc: |
          The interface, in the socket's namespace. Every request needs it or
          mdio-device. A reply lacks it if the PHY has no interface.
        checks:
          min: 1
      -
        name: clear
        type: flag
        doc: Also make the reads that clear a latch or a count.
      -
        name: phy-id
        type: u32
        display-hint: hex
      -
        name: phy-driver
        type: string
      -
        name: running
        type: u8
        doc: The interface is up.
      -
        name: link
        type: u8
        doc: The soft PCS's state now; for a chip, what phylib last saw.
      -
        name: master
        type: u8
        doc: In MultiGBASE-A, the leader.
      -
        name: loopback
        type: u8
      -
        name: test-mode
        type: u8
        doc: 0 for none. 1000BASE-T1 reserves 3, and 100BASE-T1 also 6 and 7.
        checks:
          max: 7
      -
        name: user-field
        type: u8
        doc: |
          What training carries to the partner: up to user-field-max, or any
          octet in MultiGBASE-A.
      -
        name: oam
        type: u8
        doc: OAM is advertised.
        checks:
          max: 1
      -
        name: eee
        type: u8
        doc: EEE is advertised.
      -
        name: partner-user-field
        type: u8
        doc: Like the next two, it is known only with a link and no loopback.
      -
        name: partner-oam
        type: u8
      -
        name: partner-eee
        type: u8
      -
        name: down-reason
        type: u32
        enum: down-reason
      -
        name: last-loss
        type: u32
        enum: down-reason
      -
        name: link-losses
        type: u64
      -
        name: receiver-ok
        type: u8
      -
        name: partner-receiver-ok
        type: u8
        doc: Known only while the partner is heard.
      -
        name: reversed
        type: u8
        doc: The pair's wires are swapped.
      -
        name: block-lock
        type: u8
      -
        name: hi-rfer
        type: u8
      -
        name: rfer-errors
        type: u32
        doc: Bad RS frames since 3.2306 or 3.2324 was cleared. It stops at 63.
      -
        name: tx-lpi
        type: u8
      -
        name: rx-lpi
        type: u8
      -
        name: sqi
        type: u32
        doc: From 0 to 7, and only with a link. A chip's is scaled from its driver's.
      -
        name: snr
        type: u32
        doc: In steps of 0.1 dB, while a signal is heard.
      -
        name: cable-test-result
        type: u32
        enum: cable-test-result
        doc: Of the last test.
      -
        name: cable-fault-cm
        type: u32
      -
        name: pattern-lock
        type: u8
        doc: In test mode 7, the partner's pattern is being received.
      -
        name: test-bits
        type: u64
        doc: Received since test mode 7 was chosen.
      -
        name: test-bit-errors
        type: u64
      -
        name: register
        type: nest
        multi-attr: true
        nested-attributes: register
      -
        name: link-epoch
        type: u32
        doc: It changes when the link is lost, and with it all of OAM's state.
      -
        name: health
        type: u32
        enum: oam-health
      -
        name: partner-health
        type: u32
        enum: oam-health
      -
        name: ping
        type: u8
        doc: The ping bit that is being sent.
      -
        name: ping-echo
        type: u8
        doc: The ping bit that the partner returns.
      -
        name: outbox-full
        type: u8
        doc: The PHY has not yet taken the last message.
      -
        name: inbox-full
        type: u8
        doc: A message waits for oam-recv.
      -
        name: queued-id
        type: u64
        doc: The last message that oam-send queued, counting from 1.
      -
        name: acked-id
        type: u64
        doc: |
          The last message that the partner acknowledged. Those before it
          arrived too, unless link-epoch has changed since they were queued.
      -
        name: oam-number
        type: u8
        doc: A message's number, whose meaning is the user's. The default is 0.
        checks:
          max: oam-number-max
      -
        name: oam-data
        type: binary
        checks:
          exact-len: oam-data-len
      -
        name: speed
        type: u32
        doc: |
          Of the transmitter, in Mb/s. Left out until negotiation has settled
          it, or training that of a fast path.
      -
        name: autoneg
        type: u8
        doc: Clause 98 is on. The next five come only then.
      -
        name: modes
        type: u32
        enum: link-mode
      -
        name: role-request
        type: u32
        enum: role-request
      -
        name: partner-modes
        type: u32
        enum: link-mode
        doc: Like the next, it is known only from the present partner's page.
      -
        name: partner-role-request
        type: u32
        enum: role-request
      -
        name: downshifted
        type: u8
        doc: 1000BASE-T1 is withheld from the partner, having failed too often.
      -
        name: camera
        type: u8
        doc: |
          This end sends the fast path. Every MultiGBASE-A port has it, and only
          such a port has it and those that follow.
      -
        name: rx-speed
        type: u32
        doc: In Mb/s. That of a fast path is known only with a link.
      -
        name: max-speed
        type: u32
        doc: The highest that this end offers for the fast path, in Mb/s.
      -
        name: partner-max-speed
        type: u32
        doc: Like the next three, it is known only with a link and no loopback.
      -
        name: precoder
        type: u32
        enum: precoder
        doc: The one in use on the fast path.
      -
        name: cable-delay-ns
        type: u32
        doc: One way, as the leader measured it in steps of 16/3 ns.
      -
        name: snr-margin
        type: s32
        doc: In steps of 0.1 dB, from -127 to 127.
      -
        name: precoder-request
        type: u32
        enum: precoder
        doc: |
          What the host's end asks for at 10 Gb/s. Only that end can set it, and
          the camera's knows it only with a link.
      -
        name: jitter-pattern
        type: u32
        enum: jitter-pattern
        doc: Of test mode 2.
      -
        name: test-precoder
        type: u32
        enum: precoder
        doc: Of test mode 3.
      -
        name: oam-status
        type: binary
        doc: The octets that every OAM frame of ours carries.
        checks:
          exact-len: oam-status-len
      -
        name: partner-oam-status
        type: binary
        doc: Those of the partner's last good frame.
        checks:
          exact-len: oam-status-len
      -
        name: link-errors
        type: u64
        doc: |
          Bad frames, errors on the line and links lost to errors, since the user
          last restarted the port or changed a setting that retrains it.
      -
        name: link-error-age-ms
        type: u64
        doc: The time since the last of link-errors.
      -
        name: cable-test-age-ms
        type: u64
        doc: The time since the last cable test ended. A chip does not tell it.
      -
        name: cable-test-outdated
        type: u8
        doc: |
          The link has come up since the test found a fault, or has been lost
          since it found none.
      -
        name: stalled
        type: u8
        doc: A virtual cable's clock stands still, because a tap is not read.
      -
        name: mdio-device
        type: string
        doc: |
          The PHY's name in /sys/bus/mdio_bus/devices, in place of ifindex. It
          needs CAP_NET_ADMIN in the initial user namespace.
      -
        name: chip-link
        type: u8
        doc: Whether a chip has a link, while its driver waits for one.
      -
        name: part
        type: string
        doc: The part number of a known chip.
      -
        name: assumed
        type: u8
        doc: |
          The part is only assumed to have the standard's registers for test
          modes and OAM, at its present speed.
      -
        name: tc10
        type: u8
        doc: |
          The PHY takes part in sleep and wake-up. A reply lacks it, and the
          rest of TC10, if the PHY has no TC10 that the module can drive.
        checks:
          max: 1
      -
        name: tc10-refuse
        type: u8
        doc: The PHY refuses each of the partner's requests for sleep.
        checks:
          max: 1
      -
        name: wake-group
        type: u8
        doc: Ports with the same number pass wake-ups on to each other; 0 for none.
      -
        name: partner-tc10
        type: u8
        doc: The partner says that it can sleep. Only 1000BASE-T1 tells this.
      -
        name: sleep-state
        type: u32
        enum: sleep-state
      -
        name: sleep-pending
        type: u8
        doc: The PHY has yet to act on a request to sleep or to wake.
      -
        name: sleep-error
        type: u32
        enum: sleep-error
        doc: Left out unless the last negotiation failed.
      -
        name: wake-cause
        type: u32
        enum: wake-cause
        doc: Of the last wake-up.
      -
        name: sleeps
        type: u64
        doc: How often the port has fallen asleep. A chip lacks it and the next two.
      -
        name: sleep-errors
        type: u64
      -
        name: wake-ups
        type: u64
      -
        name: force
        type: flag
        doc: Sleep at once, without asking the partner.
      -
        name: rs-frames
        type: u64
        doc: Received by a soft port whose type has FEC, as are the next four.
      -
        name: rs-corrected-frames
        type: u64
      -
        name: rs-corrected-symbols
        type: u64
      -
        name: rs-corrected-bits
        type: u64
      -
        name: rs-uncorrectable-frames
        type: u64
      -
        name: event-type
        type: u32
        enum: event-type
      -
        name: ifname
        type: string
        doc: The interface's name when the event was sent.
      -
        name: line-time-ns
        type: u64
        doc: When the event happened, or a burst began. A chip's events lack it.
      -
        name: errors-corrected
        type: u32
        doc: The RS frames of a burst that the FEC repaired.
      -
        name: errors-uncorrected
        type: u32
        doc: The errors of a burst that were not repaired.
      -
        name: duration-ns
        type: u32
      -
        name: lost-events
        type: u32
  -
    name: register
    attributes:
      -
        name: mmd
        type: u8
      -
        name: address
        type: u16
      -
        name: value
        type: u16
        display-hint: hex
        doc: |
          Left out if the read would have cleared something. The octets of OAM
          messages are left out without CAP_NET_ADMIN.

operations:
  list:
    -
      name: status-get
      doc: Get the link's state and settings, and why it is down.
      attribute-set: baset1
      do:
        request: &get-request
          attributes: [ ifindex, mdio-device, clear ]
        reply:
          attributes:
            - ifindex
            - phy-id
            - phy-driver
            - running
            - link
            - master
            - loopback
            - test-mode
            - user-field
            - oam
            - eee
            - partner-user-field
            - partner-oam
            - partner-eee
            - down-reason
            - last-loss
            - link-losses
            - receiver-ok
            - partner-receiver-ok
            - reversed
            - block-lock
            - hi-rfer
            - rfer-errors
            - tx-lpi
            - rx-lpi
            - sqi
            - snr
            - cable-test-result
            - cable-fault-cm
            - cable-test-age-ms
            - cable-test-outdated
            - link-errors
            - link-error-age-ms
            - stalled
            - chip-link
            - part
            - assumed
            - pattern-lock
            - test-bits
            - test-bit-errors
            - speed
            - autoneg
            - modes
            - role-request
            - partner-modes
            - partner-role-request
            - downshifted
            - camera
            - rx-speed
            - max-speed
            - partner-max-speed
            - precoder
            - cable-delay-ns
            - snr-margin
            - precoder-request
            - jitter-pattern
            - test-precoder
            - rs-frames
            - rs-corrected-frames
            - rs-corrected-symbols
            - rs-corrected-bits
            - rs-uncorrectable-frames
            - tc10
            - tc10-refuse
            - wake-group
            - partner-tc10
            - sleep-state
            - sleep-pending
            - sleep-error
            - wake-cause
            - sleeps
            - sleep-errors
            - wake-ups
    -
      name: regs-get
      doc: Get the Clause 45 registers. It never frees OAM's inbox.
      attribute-set: baset1
      do:
        request: *get-request
        reply:
          attributes: [ ifindex, register ]
    -
      name: test-mode-set
      doc: Choose a test mode, or none. It is restored after any reset of a chip.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, test-mode, jitter-pattern, test-precoder ]
    -
      name: training-set
      doc: Change what the next training tells the partner.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, user-field, oam, max-speed, precoder-request ]
    -
      name: oam-get
      doc: Get OAM's state.
      attribute-set: baset1
      do:
        request: *get-request
        reply:
          attributes:
            - ifindex
            - link
            - link-epoch
            - loopback
            - oam
            - partner-oam
            - health
            - partner-health
            - ping
            - ping-echo
            - outbox-full
            - inbox-full
            - queued-id
            - acked-id
            - oam-status
            - partner-oam-status
    -
      name: oam-ping
      doc: Start a ping. It is answered when ping-echo equals the reply's ping.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device ]
        reply:
          attributes: [ ifindex, link-epoch, ping ]
    -
      name: oam-send
      doc: Queue a message. It fails with EBUSY while the outbox is full.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, oam-number, oam-data ]
        reply:
          attributes: [ ifindex, link-epoch, queued-id ]
    -
      name: oam-recv
      doc: Take the message that waits. If none does, the reply has no data.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device ]
        reply:
          attributes: [ ifindex, link-epoch, oam-number, oam-data ]
    -
      name: oam-status-set
      doc: Change our status octets. They outlast the link.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, oam-status ]
    -
      name: tc10-get
      doc: Get TC10's settings and state.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device ]
        reply:
          attributes:
            - ifindex
            - tc10
            - tc10-refuse
            - wake-group
            - partner-tc10
            - sleep-state
            - sleep-pending
            - sleep-error
            - wake-cause
            - sleeps
            - sleep-errors
            - wake-ups
    -
      name: tc10-set
      doc: Change TC10's settings. Those that are left out stay.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, tc10, tc10-refuse, wake-group ]
    -
      name: sleep
      doc: Start to negotiate sleep. tc10-get gives the outcome.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device, force ]
    -
      name: wake
      doc: Wake the port and its partner.
      attribute-set: baset1
      do:
        request:
          attributes: [ ifindex, mdio-device ]
    -
      name: event
      doc: |
        Something has happened on a port. What is found by polling a chip goes
        to the group chips, which needs CAP_NET_ADMIN, and the rest to monitor.
      attribute-set: baset1
      mcgrp: monitor
      event:
        attributes:
          - ifindex
          - ifname
          - event-type
          - line-time-ns
          - link
          - speed
          - down-reason
          - sqi
          - errors-corrected
          - errors-uncorrected
          - duration-ns
          - sleep-state
          - sleep-error
          - wake-cause
          - partner-health
          - oam-number
          - lost-events

mcast-groups:
  list:
    -
      name: monitor
    -
      name: chips
