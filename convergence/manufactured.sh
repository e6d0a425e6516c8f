#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Manufactured solutions' 'Heat with a full conductivity tensor and every kind of boundary;
the theta scheme in time; and mechanics with body force and thermal strain.'
sweep space heat-space.ini --vary n="$(sized 8,16,32 8,16,32,64,128)"
order 'Order of heat in space' space errors.temperature_l2 1 2

sweep time heat-time.ini --vary model.theta=1,0.5 --vary time.steps="$(sized 20,40,80 20,40,80,160,320)"
order 'Order in time at theta = 1' time errors.temperature_l2 'v("model.theta") == 1' 1
order 'Order in time at theta = 1/2' time errors.temperature_l2 'v("model.theta") == 0.5' 2

sweep both heat-space.ini --vary n="$(sized 8,16,32 8,16,32,64)" --set model.integrator=theta --set model.theta=0.5 \
    --set time.steps=n --set solver.heat_tolerance=
order 'Order of the theta scheme in space and time together' both errors.temperature_l2 1 2

sweep mechanics mechanics.ini --vary model.kernel=exponential,constant,conical --vary m=2,3,4 --vary n="$(sized 20,40,80 20,40,80,160,320)"
order 'Order of the displacement' mechanics errors.displacement_l2 1 2
figure manufactured
table mechanics-orders 'v("method") == "fit"' model.kernel m order
finish
