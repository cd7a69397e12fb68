<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<!-- Written by "ninja update-interfaces". An object lacks what its protocol lacks. -->
<node>
 <interface name="org.signage1.Manager">
  <method name="AddDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="keys" type="a{sv}" direction="in"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="GetDisplay">
   <arg name="name" type="s" direction="in"/>
   <arg name="display" type="o" direction="out"/>
  </method>
  <method name="Reload">
  </method>
  <method name="RemoveDisplay">
   <arg name="name" type="s" direction="in"/>
  </method>
  <property name="Version" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
 </interface>
</node>
