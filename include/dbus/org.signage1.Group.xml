<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- SPDX-License-Identifier: MIT -->
<!-- Written by "ninja update-interfaces". An object lacks what its protocol lacks. -->
<node>
 <interface name="org.signage1.Group">
  <method name="Apply">
   <arg name="settings" type="a{sv}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QVariantMap"/>
   <arg name="errors" type="a{ss}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QString&gt;"/>
  </method>
  <method name="ApplyText">
   <arg name="settings" type="a{ss}" direction="in"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QMap&lt;QString,QString&gt;"/>
   <arg name="errors" type="a{ss}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QString&gt;"/>
  </method>
  <method name="DescribeMembers">
   <arg name="members" type="as" direction="in"/>
   <arg name="protocols" type="a{saa{sv}}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QList&lt;QVariantMap&gt;&gt;"/>
  </method>
  <method name="GetDisplayNames">
   <arg name="names" type="as" direction="out"/>
  </method>
  <method name="Prefetch">
  </method>
  <method name="Read">
   <arg name="members" type="as" direction="in"/>
   <arg name="values" type="a{sa{sv}}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QVariantMap&gt;"/>
  </method>
  <method name="Tile">
   <arg name="columns" type="u" direction="in"/>
   <arg name="rows" type="u" direction="in"/>
   <arg name="errors" type="a{ss}" direction="out"/>
   <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QMap&lt;QString,QString&gt;"/>
  </method>
  <property name="Hours" type="s" access="read"/>
  <property name="Members" type="ao" access="read">
   <annotation name="org.qtproject.QtDBus.QtTypeName" value="QList&lt;QDBusObjectPath&gt;"/>
  </property>
  <property name="Name" type="s" access="read">
   <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
  </property>
  <property name="TimeZone" type="s" access="read"/>
 </interface>
</node>
